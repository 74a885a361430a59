package nishimori.decode;

import java.util.Arrays;
import nishimori.decode.internal.graph.DecodingGraph;
import nishimori.decode.internal.mechanisms.Mechanisms;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;

/**
 * A fault model as a graph: detectors are nodes, and each distinct part of a fault is an edge. Immutable.
 *
 * <p>Parts with the same detectors but different observables stay apart, as parallel edges. A part with one detector
 * ends at the boundary, and a part with none is a loop there. A part with more than two is split into other edges.
 */
public final class MatchingGraph {
    private final DecodingGraph graph;
    private final Mechanisms edges;

    private MatchingGraph(DecodingGraph graph) {
        this.graph = graph;
        edges = graph.mechanisms();
    }

    /**
     * The graph of a model.
     *
     * @throws nishimori.input.InputException if a fault cannot be split into edges
     */
    public static MatchingGraph of(FaultModel model) {
        return new MatchingGraph(DecodingGraph.of(model));
    }

    /** The node that stands for the boundary. It follows the last detector, so it is also their number. */
    public int boundary() {
        return edges.numbering().detectorOf(graph.boundary());
    }

    public int edges() {
        return edges.count();
    }

    /** The lower end of an edge. */
    public int from(int edge) {
        return edges.numbering().detectorOf(graph.from(edge));
    }

    /** The higher end of an edge, which may be the boundary. */
    public int to(int edge) {
        return edges.numbering().detectorOf(graph.to(edge));
    }

    /** The detectors, at most two, and the observables that an edge flips. */
    public Symptom symptom(int edge) {
        int[] detectors = Arrays.stream(edges.detectors().row(edge))
                .map(edges.numbering()::detectorOf)
                .toArray();
        return new Symptom(detectors, edges.observables().row(edge));
    }

    /** The probability that an edge is flipped: a site's exclusive faults add, and sites combine by parity. */
    public double probability(int edge) {
        return edges.probability(edge);
    }

    /** The edges that a fault flips, in ascending order. */
    public int[] edgesOf(int fault) {
        return graph.edgesOfFaults().row(fault);
    }

    /** The faults that flip an edge, alone or among others, in ascending order. */
    public int[] faultsOf(int edge) {
        return edges.faults().row(edge);
    }

    DecodingGraph decodingGraph() {
        return graph;
    }
}
