package nishimori.analysis.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import nishimori.analysis.Curve;
import nishimori.analysis.Threshold;
import nishimori.analysis.ThresholdAnalysis;
import nishimori.random.Seed;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;

/**
 * A decoder's threshold on one model.
 *
 * @param analysis that of the failure rates, which for {@code optimal} are the upper bounds
 * @param rows those of {@code thresholds.csv}, with the default first
 */
public record DecoderThreshold(String decoder, ThresholdAnalysis analysis, List<Threshold> rows) {
    private static final String BRACKET = "bracket";

    public static DecoderThreshold of(Sweep sweep, String decoder, Seed seed) {
        List<Rate> rates = sweep.rates(decoder);
        if (!rates.stream().allMatch(rate -> rate.shots() > 0 && rate.optimum().isPresent())) {
            ThresholdAnalysis analysis = analyse(sweep, decoder, Rate::onCurve, seed);
            return new DecoderThreshold(
                    decoder,
                    analysis,
                    analysis.rows().stream().map(row -> onGrid(row, rates)).toList());
        }
        ThresholdAnalysis upper = analyse(sweep, decoder, rate -> mean(rate, Rate.Optimum::upper, true), seed);
        Threshold lower = analyse(sweep, decoder, rate -> mean(rate, Rate.Optimum::lower, true), seed)
                .estimate();
        Threshold entropy = analyse(sweep, decoder, rate -> mean(rate, Rate.Optimum::entropy, false), seed)
                .estimate();
        boolean met =
                rates.stream().allMatch(rate -> rate.optimum().orElseThrow().met());
        List<Threshold> rows = new ArrayList<>(List.of(
                bracket(upper.estimate(), lower, met),
                upper.estimate().withEstimator("upper-bound"),
                lower.withEstimator("lower-bound"),
                entropy.withEstimator("entropy")));
        rows.addAll(upper.rows().subList(1, 4));
        return new DecoderThreshold(decoder, upper, List.copyOf(rows));
    }

    public Threshold estimate() {
        return rows.get(0);
    }

    /**
     * Chains that are too short fail too often as a decoder, and report too little risk from the truth, both more so at
     * larger sizes. So the first curves cross too early and the second too late, and the optimum lies between.
     */
    static Threshold bracket(Threshold upper, Threshold lower, boolean met) {
        if (upper.ok() && lower.ok()) {
            Interval both = upper.interval().spanning(lower.interval());
            double middle = (upper.value() + lower.value()) / 2;
            return Threshold.of(upper.model(), upper.method(), BRACKET, middle, both.low(), both.high())
                    .withNu(lower.nu())
                    .withNote("The interval spans the thresholds of both bounds on the optimal rate.");
        }
        if (!upper.ok() && !lower.ok()) {
            return lower.withEstimator(BRACKET);
        }
        if (met) {
            return (lower.ok() ? lower : upper)
                    .withEstimator(BRACKET)
                    .withNote("Only one bound's curves cross clearly, but the bounds have met at every point.");
        }
        return Threshold.none(upper.model(), upper.method(), BRACKET, "bounds not met")
                .withNote("Only one bound's curves cross clearly. Raise the budget of optimal, or its shots.");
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

    private static Curve.Point mean(Rate rate, Function<Rate.Optimum, Estimate> quantity, boolean share) {
        Estimate mean = quantity.apply(rate.optimum().orElseThrow());
        // A mean that rests on a few rare shots has a sample error that is too small, by about one such shot.
        double error = StrictMath.hypot(mean.error(), 0.5 / rate.shots());
        return new Curve.Point(rate.point().p(), mean.value(), error, share ? rate.shots() : 0);
    }

    private static ThresholdAnalysis analyse(
            Sweep sweep, String decoder, Function<Rate, Curve.Point> reading, Seed seed) {
        return new ThresholdAnalysis(sweep.model(), decoder, sweep.curves(decoder, reading), Curve.Trend.RISING, seed);
    }
}
