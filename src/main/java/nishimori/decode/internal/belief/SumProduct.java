package nishimori.decode.internal.belief;

import java.util.Arrays;
import nishimori.decode.internal.belief.BeliefPropagation.Beliefs;
import nishimori.decode.internal.mechanisms.ShotPriors;
import nishimori.decode.internal.primitives.SparseRows;

/** The exact check rule. It works on odds, not their logarithms, so that it needs only the four basic operations. */
public final class SumProduct implements Beliefs {
    /** Keeps messages from 0 and infinity: no single check is trusted beyond odds of 10^60. */
    private static final double DOUBT = 1e-60;

    private static final double MAX_ODDS = 1e200;

    private final SparseRows checks;
    private final double[] priorOdds;
    private final double[] odds;
    private final double[] gathered;
    private final double[] messages;
    private final double[] scratch;

    public SumProduct(TannerGraph graph) {
        checks = graph.checks();
        priorOdds = new double[graph.variables().count()];
        odds = new double[priorOdds.length];
        gathered = new double[priorOdds.length];
        messages = new double[checks.entries()];
        scratch = new double[4 * graph.widestCheck()];
    }

    @Override
    public void reset(ShotPriors priors) {
        for (int variable = 0; variable < odds.length; variable++) {
            double p = priors.probability(variable);
            priorOdds[variable] = priors.isPresumed(variable) ? (1 - p) / p : p / (1 - p);
            odds[variable] = priorOdds[variable];
        }
        Arrays.fill(messages, 1);
    }

    @Override
    public void iterate(boolean[] fired) {
        System.arraycopy(priorOdds, 0, gathered, 0, odds.length);
        for (int check = 0; check < checks.count(); check++) {
            update(checks.start(check), checks.length(check), fired[check]);
        }
        for (int variable = 0; variable < odds.length; variable++) {
            odds[variable] = Math.min(gathered[variable], MAX_ODDS);
        }
    }

    @Override
    public boolean favoursChange(int variable) {
        return odds[variable] > 1;
    }

    @Override
    public double odds(int variable) {
        return odds[variable];
    }

    // The chances of even and of odd parity are carried apart, so that neither is lost beside 1. Those of the variables
    // before each one are stored on the way out, and meet those of the variables after it on the way back.
    private void update(int start, int length, boolean fired) {
        double even = fired ? 0 : 1;
        double odd = fired ? 1 : 0;
        for (int i = 0; i < length; i++) {
            double belief = odds[checks.at(start + i)];
            double norm = 1 / (messages[start + i] + belief);
            double off = messages[start + i] * norm;
            double on = belief * norm;
            scratch[4 * i] = off;
            scratch[4 * i + 1] = on;
            scratch[4 * i + 2] = even;
            scratch[4 * i + 3] = odd;
            double nextEven = even * off + odd * on;
            odd = even * on + odd * off;
            even = nextEven;
        }
        even = 1;
        odd = 0;
        for (int i = length - 1; i >= 0; i--) {
            double othersEven = scratch[4 * i + 2] * even + scratch[4 * i + 3] * odd;
            double othersOdd = scratch[4 * i + 2] * odd + scratch[4 * i + 3] * even;
            messages[start + i] = (othersOdd + DOUBT) / (othersEven + DOUBT);
            gathered[checks.at(start + i)] *= messages[start + i];
            double nextEven = even * scratch[4 * i] + odd * scratch[4 * i + 1];
            odd = even * scratch[4 * i + 1] + odd * scratch[4 * i];
            even = nextEven;
        }
    }
}
