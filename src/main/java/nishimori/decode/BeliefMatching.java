package nishimori.decode;

import nishimori.fault.Syndrome;
import org.apache.commons.math3.util.FastMath;

/**
 * Matching on the posteriors of belief propagation (Higgott and others, arXiv:2203.04948). An edge's probability is the
 * sum over the faults that flip it, at most 1, and its cost is −ln of that.
 */
final class BeliefMatching implements Propagation.Fallback {
    private final TannerGraph tanner;
    private final Mechanisms edges;
    private final WeightedGraph graph;
    private final SparseBlossom matcher;

    /** By variable: its posterior over its prior, which its faults share. */
    private final double[] gain;

    BeliefMatching(TannerGraph tanner, MatchingGraph matching) {
        this.tanner = tanner;
        edges = matching.mechanisms();
        graph = new WeightedGraph(matching);
        matcher = new SparseBlossom(graph.arcs());
        gain = new double[tanner.variables().count()];
    }

    @Override
    public void finish(Syndrome syndrome, Priors priors, Beliefs beliefs, IntList decision, Correction correction) {
        for (int variable = 0; variable < gain.length; variable++) {
            double odds = beliefs.odds(variable);
            double posterior = (priors.isPresumed(variable) ? 1 : odds) / (1 + odds);
            gain[variable] = posterior / Math.max(priors.probability(variable), Double.MIN_NORMAL);
        }
        graph.priors().load(syndrome);
        double[] own = syndrome.probabilities();
        for (int edge = 0; edge < edges.count(); edge++) {
            graph.setCost(edge, cost(edge, own == null ? edges.faultProbabilities() : own));
        }
        if (matcher.solve(graph.priors().events(), decision)) {
            graph.priors().report(decision, correction);
        } else {
            correction.markImpossible();
        }
    }

    private double cost(int edge, double[] perFault) {
        if (Double.isInfinite(graph.priors().cost(edge))) {
            return Double.POSITIVE_INFINITY;
        }
        Rows faults = edges.faults();
        double on = 0;
        for (int i = faults.start(edge); i < faults.end(edge); i++) {
            on += gain[tanner.variableOf(faults.at(i))] * perFault[faults.at(i)];
        }
        double change = graph.priors().isPresumed(edge) ? 1 - on : on;
        return -FastMath.log(Math.min(1, Math.max(change, Double.MIN_NORMAL)));
    }
}
