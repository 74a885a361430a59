package nishimori.decode.internal.graph;

import nishimori.decode.internal.mechanisms.Mechanisms;
import nishimori.decode.internal.primitives.SparseRows;
import nishimori.fault.FaultModel;

/**
 * A fault model as the graph decoders see it: detectors are nodes, and each distinct part of a fault is an edge. A part
 * with one detector ends at the boundary, and a part with none is a loop there. Immutable.
 */
public final class DecodingGraph {
    private final Mechanisms edges;
    private final SparseRows edgesOfFaults;

    /**
     * The graph of a model.
     *
     * @throws nishimori.input.InputException if a fault cannot be split into edges
     */
    public DecodingGraph(FaultModel model) {
        EdgeDecomposition decomposition = new EdgeDecomposition(model);
        edgesOfFaults = decomposition.edgesOfFaults();
        edges = new Mechanisms(model, decomposition.edges(), edgesOfFaults);
    }

    /** The edges, with their symptoms, faults and probabilities. */
    public Mechanisms mechanisms() {
        return edges;
    }

    /** The edges that each fault flips, in ascending order. */
    public SparseRows edgesOfFaults() {
        return edgesOfFaults;
    }

    public int edges() {
        return edges.count();
    }

    /** The node that stands for the boundary, which follows the last detector. */
    public int boundary() {
        return edges.detectorCount();
    }

    /** The lower end of an edge. */
    public int from(int edge) {
        return end(edge, 0);
    }

    /** The higher end of an edge, which may be the boundary. */
    public int to(int edge) {
        return end(edge, 1);
    }

    private int end(int edge, int which) {
        SparseRows detectors = edges.detectors();
        return which < detectors.length(edge) ? detectors.at(detectors.start(edge) + which) : boundary();
    }
}
