package nishimori.stats;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** A value and its 95% interval. */
public record Interval(double value, double low, double high) {
    public static final Interval UNKNOWN = new Interval(Double.NaN, Double.NaN, Double.NaN);

    /** The interval of a normally distributed estimate. */
    public static Interval normal(double value, double error) {
        return new Interval(value, value - Estimate.Z95 * error, value + Estimate.Z95 * error);
    }

    /** Wilson's score interval for the share of trials that were hits. */
    public static Interval wilson(long hits, long trials) {
        if (hits < 0 || hits > trials || trials == 0) {
            throw new IllegalArgumentException(hits + " hits in " + trials + " trials give no rate.");
        }
        double share = (double) hits / trials;
        double weight = Estimate.Z95 * Estimate.Z95 / trials;
        double centre = (share + weight / 2) / (1 + weight);
        double half = Math.sqrt(weight * (share * (1 - share) + weight / 4)) / (1 + weight);
        return new Interval(share, hits == 0 ? 0 : centre - half, hits == trials ? 1 : centre + half);
    }

    /** The median and the central 95% of resampled values; unknown if there are none. */
    public static Interval percentiles(double[] resamples) {
        if (resamples.length == 0) {
            return UNKNOWN;
        }
        Percentile percentile = new Percentile();
        percentile.setData(Arrays.copyOf(resamples, resamples.length));
        return new Interval(percentile.evaluate(50), percentile.evaluate(2.5), percentile.evaluate(97.5));
    }

    /** This interval around another value, stretched to hold it if need be. */
    public Interval around(double centre) {
        return new Interval(centre, Math.min(low, centre), Math.max(high, centre));
    }

    /** This value, with an interval that spans the other's too. */
    public Interval spanning(Interval other) {
        return new Interval(value, Math.min(low, other.low), Math.max(high, other.high));
    }

    /**
     * The ratio to an independent estimate, neither being negative, by Donner and Zou's recovery of variances from the
     * limits. Unknown if the other is zero.
     */
    public Interval over(Interval other) {
        if (!(other.value > 0)) {
            return UNKNOWN;
        }
        double product = value * other.value;
        double lower = Math.max(0, low) * (2 * value - Math.max(0, low));
        double otherLower = Math.max(0, other.low) * (2 * other.value - Math.max(0, other.low));
        double below = product * product - lower * other.high * (2 * other.value - other.high);
        double above = product * product - otherLower * high * (2 * value - high);
        Interval limits = new Interval(
                0,
                lower == 0 ? 0 : lower / (product + Math.sqrt(Math.max(0, below))),
                otherLower == 0 ? Double.POSITIVE_INFINITY : (product + Math.sqrt(Math.max(0, above))) / otherLower);
        return limits.around(value / other.value);
    }

    public boolean contains(double x) {
        return low <= x && x <= high;
    }

    public double halfWidth() {
        return (high - low) / 2;
    }
}
