package nishimori.optimal;

import nishimori.stats.Estimate;
import nishimori.stats.Interval;

/**
 * Sums over shots that bracket the optimal failure rate, however short the chains or narrow the passes. Brackets of different shots add.
 *
 * <p>Most shots add almost nothing, and a rare one adds up to 1. A sample that has missed the rare ones looks precise, so
 * every error allows for a few that were not seen.
 *
 * @param gapSums of each shot's upper term less its lower one
 */
public record Bracket(
        long shots, long failures, Sums lowerSums, Sums upperSums, Sums gapSums, Sums entropySums, long steps) {
    /** The bounds have met when they differ by at most this share of the upper one. */
    public static final double TOLERANCE = 0.2;

    /** With this many unseen terms of 1 in its variance, a sum of 0 reaches 3.9 at 95%, as a count of 0 does. */
    private static final double UNSEEN_SQUARES = 4;

    /** The failures that the gap may hold without any sign in the sample. */
    private static final double UNSEEN_GAP = 2;

    public static final Bracket EMPTY = new Bracket(0, 0, Sums.ZERO, Sums.ZERO, Sums.ZERO, Sums.ZERO, 0);

    /** The sum of one number from each shot, and of its square. */
    public record Sums(double values, double squares) {
        static final Sums ZERO = new Sums(0, 0);

        static Sums of(double value) {
            return new Sums(value, value * value);
        }

        Sums plus(Sums other) {
            return new Sums(values + other.values, squares + other.squares);
        }

        Estimate mean(long count) {
            double mean = values / count;
            double variance = Math.max(0, squares / count - mean * mean) / Math.max(1, count - 1);
            return new Estimate(mean, Math.sqrt(variance + UNSEEN_SQUARES / count / count));
        }
    }

    /** One shot, from the values of its {@link Verdict}. */
    public static Bracket of(boolean failed, double lower, double upper, double entropy, long steps) {
        return new Bracket(
                1, failed ? 1 : 0, Sums.of(lower), Sums.of(upper), Sums.of(upper - lower), Sums.of(entropy), steps);
    }

    public Bracket plus(Verdict shot) {
        return plus(of(shot.failed(), shot.lower(), shot.upper(), shot.entropy(), shot.steps()));
    }

    public Bracket plus(Bracket other) {
        return new Bracket(
                shots + other.shots,
                failures + other.failures,
                lowerSums.plus(other.lowerSums),
                upperSums.plus(other.upperSums),
                gapSums.plus(other.gapSums),
                entropySums.plus(other.entropySums),
                steps + other.steps);
    }

    /** No decoder fails less often than this. */
    public Estimate lower() {
        return lowerSums.mean(shots);
    }

    /** The decoder {@code optimal} fails this often. */
    public Estimate upper() {
        return upperSums.mean(shots);
    }

    /** The upper bound less the lower one, paired by shot. */
    public Estimate gap() {
        return gapSums.mean(shots);
    }

    /**
     * The best single estimate. To leading order, the noise of a finite chain lowers one bound as much as it raises the
     * other. The error is statistical only; the optimum may lie half the gap away.
     */
    public Estimate middle() {
        double squares = (lowerSums.squares() + upperSums.squares()) / 2 - gapSums.squares() / 4;
        return new Sums((lowerSums.values() + upperSums.values()) / 2, squares).mean(shots);
    }

    /** H(class | syndrome) in bits, approached from below. */
    public Estimate entropy() {
        return entropySums.mean(shots);
    }

    /** Whether the bounds agree, on enough failures to tell: ten at the least. */
    public boolean hasMet() {
        return gapSums.values() + UNSEEN_GAP <= TOLERANCE * upperSums.values();
    }

    /** Whether the bounds have not met mainly for want of failures, so that more shots would help, and not more effort. */
    public boolean needsMoreShots() {
        return !hasMet() && gapSums.values() <= Math.max(UNSEEN_GAP, TOLERANCE * upperSums.values());
    }

    /** The middle, in a 95% interval for the optimal rate that spans both bounds and their errors. */
    public Interval optimum() {
        double low = lower().value() - Estimate.Z95 * lower().error();
        double high = upper().value() + Estimate.Z95 * upper().error();
        return new Interval(middle().value(), Math.max(0, low), Math.min(1, high));
    }

    /**
     * The share of shots that the decoder got wrong, in an interval that spans the whole bracket and its statistical
     * error. Terms between 0 and 1 vary less than counts of the same mean, so Wilson's limits hold for them too.
     */
    public Interval rate() {
        return Interval.wilson(failures, shots)
                .spanning(Interval.wilson((long) Math.floor(lowerSums.values()), shots))
                .spanning(Interval.wilson((long) Math.ceil(upperSums.values()), shots));
    }
}
