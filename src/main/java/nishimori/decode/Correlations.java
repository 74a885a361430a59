package nishimori.decode;

import java.util.Arrays;
import java.util.stream.IntStream;

/** For each edge, the others that share a fault with it, and what they cost once it is known to be on. Immutable. */
final class Correlations {
    private final Mechanisms edges;
    private final Rows partners;

    /** By edge, under the model's own probabilities: the two arcs of each partner that gets cheaper, and its length. */
    private final Rows shortcuts;

    Correlations(MatchingGraph graph) {
        edges = graph.mechanisms();
        Rows.Builder partnerRows = new Rows.Builder();
        for (int edge = 0; edge < graph.edges(); edge++) {
            partnerRows.addRow(partnersOf(graph, edge));
        }
        partners = partnerRows.build();
        // All views of a graph number their arcs alike.
        WeightedGraph view = new WeightedGraph(graph);
        Rows.Builder shortcutRows = new Rows.Builder();
        IntList row = new IntList();
        for (int edge = 0; edge < graph.edges(); edge++) {
            row.clear();
            findShortcuts(edge, view, edges.faultProbabilities(), row);
            shortcutRows.addRow(row.toArray());
        }
        shortcuts = shortcutRows.build();
    }

    /** Lists the arcs that get shorter if an edge is on, as triples: an arc, its reverse, and their new length. */
    void addShortcuts(int edge, WeightedGraph view, IntList triples) {
        double[] own = view.priors().ownProbabilities();
        if (own == null) {
            shortcuts.addRowTo(edge, triples);
        } else {
            findShortcuts(edge, view, own, triples);
        }
    }

    /** The weight of P(partner | edge), which counts as at most ½. */
    double impliedCost(int edge, int partner, double[] perFault) {
        double joint = edges.jointProbability(edge, partner, perFault);
        return Mechanisms.weight(joint > 0 ? Math.min(0.5, joint / edges.probability(edge, perFault)) : 0);
    }

    private void findShortcuts(int edge, WeightedGraph view, double[] perFault, IntList triples) {
        for (int i = partners.start(edge); i < partners.end(edge); i++) {
            int partner = partners.at(i);
            double cost = impliedCost(edge, partner, perFault);
            if (!view.priors().isPresumed(partner) && cost < view.priors().cost(partner)) {
                triples.add(view.forwardArc(partner));
                triples.add(view.backwardArc(partner));
                triples.add(Arcs.length(cost));
            }
        }
    }

    private static int[] partnersOf(MatchingGraph graph, int edge) {
        return IntStream.of(graph.faultsOf(edge))
                .flatMap(fault -> Arrays.stream(graph.edgesOf(fault)))
                .filter(other -> other != edge && graph.from(other) != graph.boundary())
                .sorted()
                .distinct()
                .toArray();
    }
}
