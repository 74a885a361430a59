package nishimori.optimal;

import java.util.Optional;
import nishimori.stats.Interval;
import nishimori.stats.internal.PairedCounts;

/**
 * A decoder against the optimum, on the same shots.
 *
 * <p>Such shots come without their true errors, so no planted chain can bound the optimum on them. A sampling reference
 * is a real decoder, which may itself fail too often; by how much is measured on other shots, and widens the intervals.
 *
 * @param errors the decoder's failures
 * @param optimumErrors those of the reference
 * @param bothWrong the shots on which both failed
 * @param check the reference's bracket on shots drawn from the model; empty if the reference is exact
 */
public record Score(long shots, long errors, long optimumErrors, long bothWrong, Optional<Bracket> check) {
    public static final Score EMPTY = new Score(0, 0, 0, 0, Optional.empty());

    /** The standard errors by which a decoder must win to raise an alarm. */
    private static final double ALARM = 3;

    public Score plus(boolean failed, boolean optimumFailed) {
        return new Score(
                shots + 1,
                errors + (failed ? 1 : 0),
                optimumErrors + (optimumFailed ? 1 : 0),
                bothWrong + (failed && optimumFailed ? 1 : 0),
                check);
    }

    public Score checkedBy(Bracket bracket) {
        return new Score(shots, errors, optimumErrors, bothWrong, Optional.of(bracket));
    }

    public Interval rate() {
        return Interval.wilson(errors, shots);
    }

    public Interval optimumRate() {
        Interval counted = Interval.wilson(optimumErrors, shots);
        return new Interval(counted.value(), Math.max(0, counted.low() - slack().high()), counted.high());
    }

    /** How much more often the reference may fail than the true optimum. */
    public Interval slack() {
        return check.map(bracket -> Interval.wilson(
                                (long) Math.ceil(bracket.gapSums().values()), bracket.shots())
                        .spanning(new Interval(0, 0, 0))
                        .around(bracket.gap().value()))
                .orElse(new Interval(0, 0, 0));
    }

    /** The decoder's failure rate less the optimum's. */
    public Interval gap() {
        double difference = counts().difference();
        Interval paired = Interval.normal(difference, Math.sqrt(counts().differenceVariance()));
        return new Interval(difference, Math.max(-1, paired.low()), Math.min(1, paired.high() + slack().high()));
    }

    /** The decoder's failure rate over the optimum's. */
    public Interval factor() {
        if (!counts().hasRatio()) {
            return rate().over(optimumRate());
        }
        // PairedCounts.ratio divides by the product, which rounds differently, and score prints every digit.
        Interval paired = PairedCounts.logNormal(
                (double) errors / optimumErrors, counts().paddedDisagreements() / errors / optimumErrors);
        double share = check.map(bracket ->
                        Math.max(0, 1 - slack().high() / bracket.upper().value()))
                .orElse(1.0);
        return new Interval(paired.value(), paired.low(), paired.high() / share);
    }

    /** Whether the decoder fails less often than the reference, beyond chance. */
    public boolean beatsOptimum() {
        return counts().firstWinsBy(ALARM);
    }

    private PairedCounts counts() {
        return new PairedCounts(shots, errors, optimumErrors, bothWrong);
    }
}
