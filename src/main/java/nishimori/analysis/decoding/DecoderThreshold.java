package nishimori.analysis.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import nishimori.analysis.Threshold;
import nishimori.analysis.ThresholdAnalysis;
import nishimori.random.Seed;

/**
 * A decoder's threshold on one model.
 *
 * @param analysis that of the failure rates, which for {@code optimal} are the upper bounds
 * @param rows those of {@code thresholds.csv}, with the default first
 */
public record DecoderThreshold(String decoder, ThresholdAnalysis analysis, List<Threshold> rows) {
    public static DecoderThreshold of(Sweep sweep, String decoder, Seed seed) {
        RateAnalyses analyses = RateAnalyses.of(sweep, decoder, seed);
        List<Threshold> upper = analyses.upper().rows();
        if (!analyses.bounded()) {
            return new DecoderThreshold(
                    decoder,
                    analyses.upper(),
                    upper.stream().map(row -> onGrid(row, sweep.rates(decoder))).toList());
        }
        List<Threshold> lower = analyses.lower().rows();
        Threshold bracket = analyses.estimate();
        List<Threshold> rows = new ArrayList<>(List.of(
                bracket,
                upper.get(0).withEstimator("upper-bound"),
                lower.get(0).withEstimator("lower-bound"),
                RateAnalyses.entropy(sweep, decoder, seed)));
        for (int i = 1; i < upper.size(); i++) {
            rows.add(
                    bracket.ok()
                            ? RateAnalyses.spanning(upper.get(i), lower.get(i))
                            : Threshold.none(
                                    sweep.model(), decoder, upper.get(i).estimator(), bracket.status()));
        }
        return new DecoderThreshold(decoder, analyses.upper(), List.copyOf(rows));
    }

    public Threshold estimate() {
        return rows.get(0);
    }

    /** Exact rates have no noise to resample. What interpolation between them leaves in doubt is the step of the grid. */
    private static Threshold onGrid(Threshold row, List<Rate> rates) {
        boolean interpolated = List.of("crossing", "collapse").contains(row.estimator());
        if (!row.ok() || !interpolated || rates.stream().anyMatch(rate -> rate.shots() > 0)) {
            return row;
        }
        double[] grid = rates.stream().mapToDouble(rate -> rate.point().p()).toArray();
        double below = DoubleStream.of(grid).filter(p -> p <= row.value()).max().orElse(row.low());
        double above = DoubleStream.of(grid).filter(p -> p >= row.value()).min().orElse(row.high());
        return Threshold.of(row.model(), row.method(), row.estimator(), row.value(), below, above)
                .withNu(row.nu())
                .withNote("The interval is the step of the grid.");
    }
}
