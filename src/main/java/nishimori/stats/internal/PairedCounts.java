package nishimori.stats.internal;

import nishimori.stats.Estimate;
import nishimori.stats.Interval;

/**
 * The failures of two decoders on the same shots. Only the shots on which they disagree add noise to a comparison, so
 * its interval is narrower than that of two separate runs.
 *
 * @param first the failures of the first decoder
 * @param second those of the second
 * @param both the shots on which both failed
 */
public record PairedCounts(long shots, long first, long second, long both) {
    /** The shots that just one decoder failed, and one more each way, which keeps intervals open if there are none. */
    public double paddedDisagreements() {
        return (double) (first + second - 2 * both + 2);
    }

    /** The first failure rate less the second. */
    public double difference() {
        return (double) (first - second) / shots;
    }

    public double differenceVariance() {
        return (paddedDisagreements() / shots - difference() * difference()) / shots;
    }

    /** Whether both decoders failed at all. If not, the ratio has no logarithm, and pairing gives it no interval. */
    public boolean hasRatio() {
        return first > 0 && second > 0;
    }

    /** The first failure rate over the second, by the delta method on its logarithm. */
    public Interval ratio() {
        return logNormal((double) first / second, paddedDisagreements() / ((double) first * second));
    }

    /** Whether the first decoder fails less often than the second, by more than so many standard errors. */
    public boolean firstWinsBy(double standardErrors) {
        return (double) (second - first) > standardErrors * Math.sqrt(paddedDisagreements());
    }

    /** The interval of a ratio whose logarithm is normally distributed. */
    public static Interval logNormal(double ratio, double logVariance) {
        double spread = StrictMath.exp(Estimate.Z95 * Math.sqrt(logVariance));
        return new Interval(ratio, ratio / spread, ratio * spread);
    }
}
