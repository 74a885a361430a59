package nishimori.decode.internal.belief;

import java.util.Arrays;
import nishimori.decode.internal.belief.BeliefPropagation.Beliefs;
import nishimori.decode.internal.mechanisms.ShotPriors;
import nishimori.decode.internal.primitives.SparseRows;
import org.apache.commons.math3.util.FastMath;

/** The normalised min-sum rule: a check is as sure as the least sure of its other variables, times a scale. */
public final class MinSum implements Beliefs {
    /** Stands in for certainty in a message, so that two certain checks in conflict cancel instead of giving NaN. */
    private static final double MAX_MESSAGE = 1e6;

    private static final double MAX_LOG_ODDS = 460;

    private final SparseRows checks;
    private final double scale;
    private final double[] priorCosts;
    private final double[] messages;
    private double[] costs;
    private double[] gathered;

    public MinSum(TannerGraph graph, double scale) {
        this.scale = scale;
        checks = graph.checks();
        priorCosts = new double[graph.variables().count()];
        costs = new double[priorCosts.length];
        gathered = new double[priorCosts.length];
        messages = new double[checks.entries()];
    }

    @Override
    public void reset(ShotPriors priors) {
        for (int variable = 0; variable < costs.length; variable++) {
            priorCosts[variable] = priors.cost(variable);
            costs[variable] = priorCosts[variable];
        }
        Arrays.fill(messages, 0);
    }

    @Override
    public void iterate(boolean[] fired) {
        System.arraycopy(priorCosts, 0, gathered, 0, costs.length);
        for (int check = 0; check < checks.count(); check++) {
            update(checks.start(check), checks.end(check), fired[check]);
        }
        double[] old = costs;
        costs = gathered;
        gathered = old;
    }

    @Override
    public boolean favoursChange(int variable) {
        return costs[variable] < 0;
    }

    @Override
    public double odds(int variable) {
        return FastMath.exp(Math.min(-costs[variable], MAX_LOG_ODDS));
    }

    private void update(int start, int end, boolean fired) {
        boolean negative = fired;
        double least = MAX_MESSAGE;
        double second = MAX_MESSAGE;
        for (int i = start; i < end; i++) {
            double incoming = costs[checks.at(i)] - messages[i];
            messages[i] = incoming;
            negative ^= incoming < 0;
            second = Math.min(second, Math.max(least, Math.abs(incoming)));
            least = Math.min(least, Math.abs(incoming));
        }
        for (int i = start; i < end; i++) {
            double incoming = messages[i];
            double strength = scale * (Math.abs(incoming) == least ? second : least);
            messages[i] = negative == (incoming < 0) ? strength : -strength;
            gathered[checks.at(i)] += messages[i];
        }
    }
}
