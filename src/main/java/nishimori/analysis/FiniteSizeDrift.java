package nishimori.analysis;

import nishimori.stats.Estimate;
import nishimori.stats.Interval;

/**
 * How far a crossing may still move beyond the sizes that were run.
 *
 * <p>A drift is measured about five times less precisely than the crossing itself. To drop it when it is not significant
 * would claim that there is none, and to take its whole error would allow drifts that no code shows. So the measurement
 * is weighed against a prior with heavy tails (Student's, with three degrees of freedom), which a clear drift overrules.
 */
final class FiniteSizeDrift {
    /** The relative doubt in an extrapolation that assumes corrections of order 1/L. */
    private static final double EXPONENT_DOUBT = 0.5;

    private static final int STEPS = 1500;
    private static final double REACH = 8;

    private FiniteSizeDrift() {}

    /** The posterior median and 95% interval of the drift, for a prior of the given scale. */
    static Interval plausible(Estimate measured, double scale) {
        double[] drifts = new double[STEPS];
        double[] logWeights = new double[STEPS];
        double heaviest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < STEPS; i++) {
            // Steps that are even in asinh resolve both the prior's core and a drift far out in its tail.
            double t = StrictMath.sinh(REACH * (2 * (i + 0.5) / STEPS - 1));
            drifts[i] = scale * t;
            double miss = (drifts[i] - measured.value()) / Math.max(measured.error(), scale / STEPS);
            logWeights[i] = StrictMath.log1p(t * t) / 2 - 2 * StrictMath.log1p(t * t / 3) - miss * miss / 2;
            heaviest = Math.max(heaviest, logWeights[i]);
        }
        double[] cumulative = new double[STEPS];
        double total = 0;
        for (int i = 0; i < STEPS; i++) {
            total += StrictMath.exp(logWeights[i] - heaviest);
            cumulative[i] = total;
        }
        double median = drifts[quantile(cumulative, 0.5)];
        double doubt = EXPONENT_DOUBT * median;
        return new Interval(
                median,
                median - StrictMath.hypot(doubt, median - drifts[quantile(cumulative, 0.025)]),
                median + StrictMath.hypot(doubt, drifts[quantile(cumulative, 0.975)] - median));
    }

    private static int quantile(double[] cumulative, double share) {
        int index = 0;
        while (cumulative[index] < share * cumulative[STEPS - 1]) {
            index++;
        }
        return index;
    }
}
