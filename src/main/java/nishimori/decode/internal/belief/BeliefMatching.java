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
 */
public final class BeliefMatching implements BeliefPropagation.SecondStage {
    private final TannerGraph tanner;
    private final Mechanisms edges;
    private final WeightedGraph graph;
    private final SparseBlossom matcher;
    private final Explanation matched;

    /** By variable: its posterior over its prior, which its faults share. */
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
        return matched.settle(matcher.solve(graph.priors().events(), matched.mechanisms()));
    }

    private double cost(int edge, double[] perFault) {
        if (Double.isInfinite(graph.priors().cost(edge))) {
            return Double.POSITIVE_INFINITY;
        }
        SparseRows faults = edges.faults();
        double on = 0;
        for (int i = faults.start(edge); i < faults.end(edge); i++) {
            on += gain[tanner.variableOf(faults.at(i))] * perFault[faults.at(i)];
        }
        double change = graph.priors().isPresumed(edge) ? 1 - on : on;
        return -FastMath.log(Math.min(1, Math.max(change, Double.MIN_NORMAL)));
    }
}
