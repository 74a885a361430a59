package nishimori.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.analysis.Curve.Trend;
import nishimori.random.Seed;
import nishimori.stats.Draws;
import nishimori.stats.Interval;

/**
 * Where each pair of sizes crosses, with a parametric bootstrap.
 *
 * @param median the median of the pairs whose status is {@code ok}; unknown if there is none
 * @param valid the resamples in which at least one of those pairs crossed
 */
public record Crossings(List<Pair> pairs, Interval median, int valid) {
    public static final int RESAMPLES = 2000;

    /**
     * The crossing of two sizes.
     *
     * @param crossing unknown unless the status is {@code ok}
     * @param resampled the crossing in each resample that has one
     */
    public record Pair(int small, int large, String status, Interval crossing, List<Double> resampled) {
        public boolean ok() {
            return status.equals(Threshold.OK);
        }
    }

    static Crossings of(List<Curve> curves, Trend trend, Seed seed) {
        Draws draws = new Draws(seed.with("crossings").stream());
        double[][] found = new double[RESAMPLES][];
        for (int i = 0; i < RESAMPLES; i++) {
            List<Curve> resampled = curves.stream().map(c -> c.resampled(draws)).toList();
            found[i] = effects(resampled, trend).stream()
                    .mapToDouble(SizePair::crossing)
                    .toArray();
        }
        List<SizePair> effects = effects(curves, trend);
        List<Pair> pairs = new ArrayList<>();
        for (int large = 1; large < curves.size(); large++) {
            for (int small = 0; small < large; small++) {
                int index = pairs.size();
                double[] crossings = Arrays.stream(found)
                        .mapToDouble(row -> row[index])
                        .filter(Double::isFinite)
                        .toArray();
                pairs.add(pair(curves.get(small), curves.get(large), effects.get(index), crossings));
            }
        }
        int[] crossed =
                IntStream.range(0, pairs.size()).filter(i -> pairs.get(i).ok()).toArray();
        double[] medians = Arrays.stream(found)
                .mapToDouble(row -> median(row, crossed))
                .filter(Double::isFinite)
                .toArray();
        double value = median(effects.stream().mapToDouble(SizePair::crossing).toArray(), crossed);
        return new Crossings(List.copyOf(pairs), Interval.percentiles(medians).around(value), medians.length);
    }

    private static List<SizePair> effects(List<Curve> curves, Trend trend) {
        List<SizePair> effects = new ArrayList<>();
        for (int large = 1; large < curves.size(); large++) {
            for (int small = 0; small < large; small++) {
                effects.add(new SizePair(curves.get(small), curves.get(large), trend));
            }
        }
        return effects;
    }

    private static Pair pair(Curve small, Curve large, SizePair effect, double[] resampled) {
        Interval crossing = effect.status().equals(Threshold.OK)
                ? Interval.percentiles(resampled).around(effect.crossing())
                : Interval.UNKNOWN;
        return new Pair(
                small.size(),
                large.size(),
                effect.status(),
                crossing,
                Arrays.stream(resampled).boxed().toList());
    }

    private static double median(double[] crossings, int[] chosen) {
        double[] sorted = Arrays.stream(chosen)
                .mapToDouble(i -> crossings[i])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.NaN : (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
    }
}
