package nishimori.analysis.decoding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;
import nishimori.stats.internal.PairedCounts;

/**
 * The factor by which a decoder's failure rate exceeds the optimum at one point. Its interval spans the optimum's whole
 * bracket.
 *
 * @param paired whether it was measured on shots that both decoded
 */
public record Excess(Rate rate, Rate optimum, Interval factor, boolean paired) {
    /** A run has many points, so an alarm takes 3.5 standard errors. */
    private static final double ALARM = 3.5 / Estimate.Z95;

    /**
     * Every decoder against the optimum, wherever that is known and above zero. An exact rate comes before a bracket,
     * and the sweep's own before those of an earlier run.
     */
    public static List<Excess> of(Sweep sweep, List<Rate> earlier) {
        Sweep other = new Sweep(sweep.model(), sweep.variable(), earlier, Map.of());
        List<String> own = sweep.decoders();
        List<String> others = other.decoders();
        List<Excess> excesses = new ArrayList<>();
        for (Rate rate : sweep.rates()) {
            if (rate.optimum().isEmpty()) {
                optimumAt(sweep, own, rate.point())
                        .map(best ->
                                of(rate, best, sweep.outcomes(rate.point()).shared(rate.decoder(), best.decoder())))
                        .or(() -> optimumAt(other, others, rate.point())
                                .map(best -> of(rate, best, Outcomes.SharedShots.NONE)))
                        .filter(excess -> Double.isFinite(excess.factor.value()))
                        .ifPresent(excesses::add);
            }
        }
        return excesses;
    }

    /** Whether the decoder fails less often than any decoder can, which points to a fault in one of the two. */
    public boolean beatsOptimum() {
        return factor.value() + ALARM * (factor.high() - factor.value()) < 1;
    }

    private static Optional<Rate> optimumAt(Sweep sweep, List<String> decoders, SweepPoint point) {
        return decoders.stream()
                .flatMap(name -> sweep.find(name, point).stream())
                .filter(rate -> rate.optimum().isPresent())
                .min(Comparator.comparingDouble(rate -> rate.interval().halfWidth()));
    }

    static Excess of(Rate rate, Rate optimum, Outcomes.SharedShots shared) {
        PairedCounts counts = new PairedCounts(shared.shots(), shared.first(), shared.second(), shared.both());
        if (!counts.hasRatio()) {
            return new Excess(rate, optimum, rate.interval().over(optimum.interval()), false);
        }
        double failures = (double) shared.first();
        Interval overUpper = counts.ratio();
        Interval overLower = new Interval(0, overUpper.low(), Double.POSITIVE_INFINITY);
        if (shared.risk() > 0) {
            double variance = 1 / failures
                    + shared.riskSquared() / (shared.risk() * shared.risk())
                    - 2 * shared.riskOfFirst() / (failures * shared.risk());
            overLower = PairedCounts.logNormal(failures / shared.risk(), Math.max(0, variance));
        }
        double high = Math.max(overUpper.high(), overLower.high());
        return new Excess(rate, optimum, new Interval(overUpper.value(), overUpper.low(), high), true);
    }
}
