package nishimori.decode.internal.graph;

import nishimori.decode.internal.heralds.HeraldReader;
import nishimori.decode.internal.mechanisms.ShotPriors;
import nishimori.decode.internal.primitives.IntList;
import nishimori.decode.internal.primitives.SparseRows;
import nishimori.fault.Syndrome;
import org.jspecify.annotations.Nullable;

/** One thread's view of a matching graph: this shot's priors, and arcs whose lengths follow them. */
public final class WeightedGraph {
    // The fields of an edge's record.
    private static final int FROM = 0;
    private static final int TO = 1;
    private static final int FORWARD_ARC = 2;
    private static final int BACKWARD_ARC = 3;
    private static final int FIELDS = 4;

    private final ShotPriors priors;
    private final ArcTable arcs;
    private final int[] records;
    private final DecodingGraph shared;
    private final @Nullable HeraldReader heralds;
    private final IntList changedEdges = new IntList();
    private final boolean[] isChanged;

    public WeightedGraph(DecodingGraph graph) {
        shared = graph;
        heralds = graph.heralds().map(HeraldReader::new).orElse(null);
        isChanged = new boolean[heralds == null ? 0 : graph.edges()];
        priors = new ShotPriors(graph.mechanisms());
        arcs = new ArcTable(graph.boundary());
        records = new int[FIELDS * graph.edges()];
        for (int edge = 0; edge < graph.edges(); edge++) {
            records[FIELDS * edge + FROM] = graph.from(edge);
            records[FIELDS * edge + TO] = graph.to(edge);
        }
        SparseRows incident = graph.mechanisms().detectors().transposed(graph.boundary());
        for (int node = 0; node < graph.boundary(); node++) {
            for (int edge : incident.row(node)) {
                records[FIELDS * edge + (node == from(edge) ? FORWARD_ARC : BACKWARD_ARC)] = arcs.add(edge, node, 0);
            }
            arcs.endNode();
        }
        arcs.endNode();
        restoreAll();
    }

    public ShotPriors priors() {
        return priors;
    }

    public ArcTable arcs() {
        return arcs;
    }

    public int from(int edge) {
        return records[FIELDS * edge + FROM];
    }

    public int to(int edge) {
        return records[FIELDS * edge + TO];
    }

    /** The arc that runs along an edge from its lower end. */
    public int forwardArc(int edge) {
        return records[FIELDS * edge + FORWARD_ARC];
    }

    /** The arc the other way. No arc leaves the boundary, so there it is the forward one again. */
    public int backwardArc(int edge) {
        return records[FIELDS * edge + (to(edge) == arcs.boundary() ? FORWARD_ARC : BACKWARD_ARC)];
    }

    /** Takes up a shot, and tells whether the lengths may differ from those of the shot before. */
    public boolean load(Syndrome syndrome) {
        boolean changed = heralds == null ? loadPlain(syndrome) : loadHeralded(syndrome, heralds);
        arcs.prefetch(priors.events());
        return changed;
    }

    /** This shot's probability of each fault, or null where the graph's hold for this edge. */
    public double @Nullable [] ownProbabilitiesAt(int edge) {
        boolean usual = heralds != null
                && priors.probability(edge) == shared.mechanisms().probability(edge);
        return usual ? null : priors.ownProbabilities();
    }

    /** Sets an edge's length from a cost. An infinite cost closes it. */
    public void setCost(int edge, double cost) {
        int from = from(edge);
        int to = to(edge);
        boolean open = cost < Double.POSITIVE_INFINITY;
        int length = open ? ArcTable.length(cost) : 0;
        if (from != arcs.boundary()) {
            arcs.set(forwardArc(edge), open ? to : from, length);
        }
        if (to != arcs.boundary()) {
            arcs.set(backwardArc(edge), open ? from : to, length);
        }
    }

    private boolean loadPlain(Syndrome syndrome) {
        boolean changed = priors.load(syndrome);
        if (changed) {
            restoreAll();
        }
        return changed;
    }

    private boolean loadHeralded(Syndrome syndrome, HeraldReader reader) {
        IntList faults = reader.read(syndrome);
        SparseRows edgesOfFaults = shared.edgesOfFaults();
        changedEdges.clear();
        for (int i = 0; i < faults.size(); i++) {
            for (int j = edgesOfFaults.start(faults.get(i)); j < edgesOfFaults.end(faults.get(i)); j++) {
                int edge = edgesOfFaults.at(j);
                if (!isChanged[edge]) {
                    isChanged[edge] = true;
                    changedEdges.add(edge);
                }
            }
        }
        priors.load(syndrome, reader.probabilities(), changedEdges);
        for (int i = 0; i < changedEdges.size(); i++) {
            int edge = changedEdges.get(i);
            isChanged[edge] = false;
            setCost(edge, priors.cost(edge));
        }
        return !changedEdges.isEmpty();
    }

    private void restoreAll() {
        for (int edge = 0; edge < records.length / FIELDS; edge++) {
            setCost(edge, priors.cost(edge));
        }
    }
}
