package nishimori.decode.internal.belief;

import nishimori.decode.internal.belief.BeliefPropagation.Beliefs;
import nishimori.decode.internal.graph.DecodingGraph;
import nishimori.decode.internal.graph.WeightedGraph;
import nishimori.decode.internal.matching.SparseBlossom;
import nishimori.decode.internal.mechanisms.Explanation;
import nishimori.decode.internal.mechanisms.Mechanisms;
import nishimori.decode.internal.mechanisms.ShotPriors;
import nishimori.decode.internal.primitives.SparseRows;
import nishimori.fault.Syndrome;
import org.apache.commons.math3.util.FastMath;

/**
 * Matching on the posteriors of belief propagation (Higgott and others, arXiv:2203.04948). An edge's probability is the
 * sum over the faults that flip it, at most 1, and its cost is −ln of that.
 *
 * <p>A fault that is likelier than not is <em>expected</em>, and enters that sum with the probability of its absence.
 */
public final class BeliefMatching implements BeliefPropagation.SecondStage {
    private final TannerGraph tanner;
    private final Mechanisms edges;
    private final WeightedGraph graph;
    private final SparseBlossom matcher;
    private final Explanation matched;

    /** By variable: the posterior that it departs from what is expected, over the prior. Its faults share this. */
    private final double[] gain;

    public BeliefMatching(TannerGraph tanner, DecodingGraph matching) {
        this.tanner = tanner;
        edges = matching.mechanisms();
        graph = new WeightedGraph(matching);
        matcher = new SparseBlossom(graph.arcs());
        matched = new Explanation(graph.priors());
        gain = new double[tanner.variables().count()];
    }

    @Override
    public Explanation finish(Syndrome syndrome, ShotPriors priors, Beliefs beliefs, Explanation decision) {
        double[] own = syndrome.probabilities();
        double[] perFault = own == null ? edges.faultProbabilities() : own;
        for (int variable = 0; variable < gain.length; variable++) {
            boolean expected = isExpected(tanner.variables(), variable, perFault);
            double odds = beliefs.odds(variable);
            double posterior = (priors.isPresumed(variable) == expected ? odds : 1) / (1 + odds);
            double prior = expected ? 1 - priors.probability(variable) : priors.probability(variable);
            gain[variable] = posterior / Math.max(prior, Double.MIN_NORMAL);
        }
        graph.priors().load(syndrome);
        for (int edge = 0; edge < edges.count(); edge++) {
            graph.setCost(edge, cost(edge, perFault));
        }
        return matched.settle(matcher.solve(graph.priors().events(), matched.mechanisms()));
    }

    private double cost(int edge, double[] perFault) {
        if (Double.isInfinite(graph.priors().cost(edge))) {
            return Double.POSITIVE_INFINITY;
        }
        SparseRows faults = edges.faults();
        double departs = 0;
        for (int i = faults.start(edge); i < faults.end(edge); i++) {
            double probability = perFault[faults.at(i)];
            departs += gain[tanner.variableOf(faults.at(i))] * (probability > 0.5 ? 1 - probability : probability);
        }
        double change = graph.priors().isPresumed(edge) == isExpected(edges, edge, perFault) ? departs : 1 - departs;
        return -FastMath.log(Math.min(1, Math.max(change, Double.MIN_NORMAL)));
    }

    /** Whether an odd number of a mechanism's faults are expected. */
    private static boolean isExpected(Mechanisms mechanisms, int mechanism, double[] perFault) {
        SparseRows faults = mechanisms.faults();
        boolean odd = false;
        for (int i = faults.start(mechanism); i < faults.end(mechanism); i++) {
            odd ^= perFault[faults.at(i)] > 0.5;
        }
        return odd;
    }
}
