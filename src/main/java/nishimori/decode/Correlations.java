package nishimori.decode;

import java.util.Arrays;
import java.util.stream.IntStream;

/** For each edge, the others that share a fault with it, and what they cost once it is known to be on. Immutable. */
final class Correlations {
    private final Mechanisms edges;
    private final Rows partners;
    private final double[] costs;

    Correlations(MatchingGraph graph) {
        edges = graph.mechanisms();
        Rows.Builder rows = new Rows.Builder();
        for (int edge = 0; edge < graph.edges(); edge++) {
            rows.addRow(partnersOf(graph, edge));
        }
        partners = rows.build();
        costs = new double[partners.entries()];
        for (int edge = 0; edge < graph.edges(); edge++) {
            for (int i = partners.start(edge); i < partners.end(edge); i++) {
                costs[i] = impliedCost(edge, partners.at(i), edges.faultProbabilities());
            }
        }
    }

    Rows partners() {
        return partners;
    }

    /** The cost of the partner at a position of {@link #partners}, under the model's own probabilities. */
    double impliedCost(int position) {
        return costs[position];
    }

    /** The weight of P(partner | edge), which counts as at most ½. */
    double impliedCost(int edge, int partner, double[] perFault) {
        double joint = edges.jointProbability(edge, partner, perFault);
        return Mechanisms.weight(joint > 0 ? Math.min(0.5, joint / edges.probability(edge, perFault)) : 0);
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
