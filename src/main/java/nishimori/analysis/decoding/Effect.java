package nishimori.analysis.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import nishimori.stats.Interval;
import nishimori.stats.internal.PairedCounts;

/**
 * The first decoder's failure rate less the second's, as a mean over the points of one size that they share.
 *
 * @param paired from the shots that both decoded; unknown if they share none at some point
 * @param independent as if each had had shots of its own
 */
public record Effect(String first, String second, int size, int points, Interval paired, Interval independent) {
    public static List<Effect> of(Sweep sweep) {
        List<Effect> effects = new ArrayList<>();
        List<String> decoders = sweep.sampledDecoders();
        for (int size : sweep.sizes()) {
            for (int i = 0; i < decoders.size(); i++) {
                for (String second : decoders.subList(i + 1, decoders.size())) {
                    List<SweepPoint> points = sweep.sharedPoints(List.of(decoders.get(i), second), size);
                    if (!points.isEmpty()) {
                        effects.add(of(sweep, decoders.get(i), second, points));
                    }
                }
            }
        }
        return effects;
    }

    /** One decoder's rate less another's, as a mean over the sizes; empty if the two share no point. */
    public static Optional<Interval> overall(List<Effect> effects, String decoder, String other) {
        int sizes = 0;
        double sum = 0;
        double halfWidth = 0;
        for (Effect effect : effects) {
            if (Set.of(effect.first, effect.second).equals(Set.of(decoder, other))) {
                sizes++;
                sum += (effect.first.equals(decoder) ? 1 : -1) * effect.best().value();
                halfWidth = StrictMath.hypot(halfWidth, effect.best().halfWidth());
            }
        }
        return sizes == 0
                ? Optional.empty()
                : Optional.of(new Interval(sum / sizes, (sum - halfWidth) / sizes, (sum + halfWidth) / sizes));
    }

    /** The paired estimate where there is one. */
    public Interval best() {
        return Double.isNaN(paired.value()) ? independent : paired;
    }

    private static Effect of(Sweep sweep, String first, String second, List<SweepPoint> points) {
        double paired = 0;
        double pairedVariance = 0;
        double independent = 0;
        double independentVariance = 0;
        for (SweepPoint point : points) {
            Outcomes.SharedShots shared = sweep.outcomes(point).shared(first, second);
            PairedCounts counts = new PairedCounts(shared.shots(), shared.first(), shared.second(), shared.both());
            paired += counts.difference();
            pairedVariance += counts.differenceVariance();

            Rate a = sweep.find(first, point).orElseThrow();
            Rate b = sweep.find(second, point).orElseThrow();
            independent += a.value() - b.value();
            independentVariance += a.variance() + b.variance();
        }
        int n = points.size();
        return new Effect(
                first,
                second,
                points.get(0).size(),
                n,
                Interval.normal(paired / n, Math.sqrt(pairedVariance) / n),
                Interval.normal(independent / n, Math.sqrt(independentVariance) / n));
    }
}
