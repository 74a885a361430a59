package nishimori.decode;

import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;

/**
 * A fault model as a graph: detectors are nodes, and each distinct part of a fault is an edge. Immutable.
 *
 * <p>Parts with the same detectors but different observables stay apart, as parallel edges. A part with one detector
 * ends at the boundary, and a part with none is a loop there. A part with more than two is split into other edges.
 */
public final class MatchingGraph {
    private final Mechanisms edges;
    private final Rows edgesOfFault;

    private MatchingGraph(Mechanisms edges, Rows edgesOfFault) {
        this.edges = edges;
        this.edgesOfFault = edgesOfFault;
    }

    /**
     * The graph of a model.
     *
     * @throws nishimori.input.InputException if a fault cannot be split into edges
     */
    public static MatchingGraph of(FaultModel model) {
        Decomposition decomposition = new Decomposition(model);
        Rows edgesOfFault = decomposition.edgesOfFaults();
        return new MatchingGraph(new Mechanisms(model, decomposition.edges(), edgesOfFault), edgesOfFault);
    }

    /** The node that stands for the boundary. It follows the last detector, so it is also their number. */
    public int boundary() {
        return edges.detectorCount();
    }

    public int edges() {
        return edges.count();
    }

    /** The lower end of an edge. */
    public int from(int edge) {
        return end(edge, 0);
    }

    /** The higher end of an edge, which may be the boundary. */
    public int to(int edge) {
        return end(edge, 1);
    }

    /** The detectors, at most two, and the observables that an edge flips. */
    public Symptom symptom(int edge) {
        return new Symptom(edges.detectors().row(edge), edges.observables().row(edge));
    }

    /** The probability that an edge is flipped: a site's exclusive faults add, and sites combine by parity. */
    public double probability(int edge) {
        return edges.probability(edge);
    }

    /** The edges that a fault flips, in ascending order. */
    public int[] edgesOf(int fault) {
        return edgesOfFault.row(fault);
    }

    /** The faults that flip an edge, alone or among others, in ascending order. */
    public int[] faultsOf(int edge) {
        return edges.faults().row(edge);
    }

    Mechanisms mechanisms() {
        return edges;
    }

    private int end(int edge, int which) {
        Rows detectors = edges.detectors();
        return which < detectors.length(edge) ? detectors.at(detectors.start(edge) + which) : boundary();
    }
}
