package nishimori.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import nishimori.analysis.Curve.Trend;
import nishimori.random.Seed;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;

/** The threshold of a family of curves, one for each size, by every estimator. */
public final class ThresholdAnalysis {
    /** The default estimator: the scaling fit, with an interval that allows for finite-size drift. */
    public static final String SCALING = "scaling";

    private static final String FIT = "fit";
    private static final String CROSSING = "crossing";
    private static final String COLLAPSE = "collapse";

    /** A crossing that is heading further than this share of its value away is no estimate of anything. */
    private static final double MAX_DRIFT = 1.0 / 3;

    /** Where two sizes cross, and the index of the smaller. */
    private record ClearCrossing(int smallest, double crossing) {}

    private final String model;
    private final String method;
    private final List<Curve> curves;
    private final Trend trend;
    private final Seed seed;
    private final Optional<ScalingFit> fit;
    private final Threshold estimate;
    private Optional<Crossings> crossings = Optional.empty();

    /** Analyses curves of distinct sizes. The names label the rows, and the seed drives the bootstraps. */
    public ThresholdAnalysis(String model, String method, List<Curve> curves, Trend trend, Seed seed) {
        this(model, method, curves, trend, seed, 1);
    }

    /** The same, for a quantity whose crossings are known to drift {@code driftStrength} times as far as is usual. */
    public ThresholdAnalysis(
            String model, String method, List<Curve> curves, Trend trend, Seed seed, double driftStrength) {
        this.model = model;
        this.method = method;
        this.curves = curves.stream()
                .filter(curve -> !curve.points().isEmpty())
                .sorted(Comparator.comparingInt(Curve::size))
                .toList();
        this.trend = trend;
        this.seed = seed.with(model).with(method);
        if (curves.stream().map(Curve::size).distinct().count() < curves.size()) {
            throw new IllegalArgumentException("Two curves have the same size. Pool them.");
        }
        Optional<ClearCrossing> evidence = evidence();
        fit = evidence.flatMap(
                found -> ScalingFit.near(found.crossing(), this.curves.subList(found.smallest(), this.curves.size())));
        estimate = fit.map(all -> allowingForDrift(all, driftStrength))
                .orElseGet(() -> evidence.map(this::unfitted).orElseGet(this::refusal));
    }

    /** The default estimate. It takes no bootstrap, and so is cheap. */
    public Threshold estimate() {
        return estimate;
    }

    /** The scaling fit to all sizes from the smallest that clearly crosses a larger one, if there is one. */
    public Optional<ScalingFit> fit() {
        return fit;
    }

    public Crossings crossings() {
        if (crossings.isEmpty()) {
            crossings = Optional.of(Crossings.of(curves, trend, seed));
        }
        return crossings.get();
    }

    /** The default estimate, then the bare fit, the median crossing and the collapse, whose errors are statistical. */
    public List<Threshold> rows() {
        if (!estimate.ok()) {
            return List.of(
                    estimate,
                    none(FIT, estimate.status()),
                    none(CROSSING, estimate.status()),
                    none(COLLAPSE, estimate.status()));
        }
        ScalingFit found = fit.orElseThrow();
        Threshold bare = row(FIT, found.interval()).withNu(found.nu().value()).withNote(describe(found));
        Threshold median = row(CROSSING, crossings().median())
                .withNote(crossings().valid() + " of " + Crossings.RESAMPLES + " resamples are valid.");
        Threshold collapse = DataCollapse.of(curves, found, seed)
                .map(best -> row(COLLAPSE, best.threshold())
                        .withNu(best.nu())
                        .withNote(text("The variance within bins is %.2g.", best.cost())))
                .orElseGet(() -> none(COLLAPSE, "at the edge"));
        return List.of(estimate, bare, median, collapse);
    }

    /**
     * The widest pair of sizes that clearly cross. The two largest sizes have a veto. Sizes above the pair may have too
     * few data to show the crossing themselves, but none may dispute it.
     */
    private Optional<ClearCrossing> evidence() {
        for (int large = curves.size() - 1; large > 0; large--) {
            for (int small = 0; small < large; small++) {
                SizePair pair = effect(small, large);
                if (pair.status().equals(Threshold.OK)) {
                    ClearCrossing found = new ClearCrossing(small, pair.crossing());
                    return isVetoed(found, large) ? Optional.empty() : Optional.of(found);
                }
            }
        }
        return Optional.empty();
    }

    private boolean isVetoed(ClearCrossing found, int large) {
        return against(curves.size() - 2).contradicts(found.crossing())
                || IntStream.range(large + 1, curves.size())
                        .anyMatch(larger -> effect(found.smallest(), larger).disputes(found.crossing()));
    }

    private SizePair against(int index) {
        return effect(index, curves.size() - 1);
    }

    private SizePair effect(int small, int large) {
        return new SizePair(curves.get(small), curves.get(large), trend);
    }

    private Threshold unfitted(ClearCrossing found) {
        return none(SCALING, SizePair.TOO_FEW_POINTS)
                .withNote(text(
                        "The curves cross near %.3g, but no scaling fit can be made. Add points there.",
                        found.crossing()));
    }

    private Threshold refusal() {
        if (curves.size() < 2) {
            return none(SCALING, "too few sizes").withNote("A threshold needs at least two sizes.");
        }
        int partner = against(curves.size() - 2).rulesOutCrossing() ? curves.size() - 2 : 0;
        return none(SCALING, against(partner).status())
                .withNote(text(
                        "Sizes %d and %d:",
                        curves.get(partner).size(),
                        curves.get(curves.size() - 1).size()))
                .withNote(against(partner).advice());
    }

    /** The value comes from the sizes that agree, and the interval reaches on to the limit of infinite size. */
    private Threshold allowingForDrift(ScalingFit all, double strength) {
        ScalingFit steady = all;
        while (steady.drifts()) {
            int smallest = steady.sizes().get(0);
            Optional<ScalingFit> larger = ScalingFit.near(
                    steady.threshold().value(),
                    curves.stream().filter(curve -> curve.size() > smallest).toList());
            if (larger.isEmpty()) {
                break;
            }
            steady = larger.get();
        }
        double value = steady.threshold().value();
        Interval limit = all.limit(strength);
        if (Math.abs(limit.value() - value) > MAX_DRIFT * Math.abs(value)) {
            return none(SCALING, "drifts with size")
                    .withNote("The crossing moves too fast with size to mark a threshold. Add larger sizes.");
        }
        Threshold row = row(SCALING, steady.interval().spanning(limit))
                .withNu(steady.nu().value())
                .withNote(describe(steady));
        return all.drifts()
                ? row.withNote(text("The crossing drifts with size, towards about %.4g.", limit.value()))
                : row.withNote(text(
                        "No drift with size is resolved%s; the interval allows for one of usual strength.",
                        Double.isFinite(all.drift().error())
                                ? text(
                                        " (%+.2g ± %.2g)",
                                        all.drift().value(),
                                        Estimate.Z95 * all.drift().error())
                                : ""));
    }

    private static String describe(ScalingFit fit) {
        return text(
                "Sizes %s from %.4g to %.4g: ν = %.2f ± %.2f, χ² = %.1f for %d degrees of freedom.%s",
                fit.sizes(),
                fit.from(),
                fit.to(),
                fit.nu().value(),
                Estimate.Z95 * fit.nu().error(),
                fit.misfit().chiSquared(),
                fit.misfit().freedom(),
                fit.misfit().acceptable() ? "" : " The fit is poor, and its errors are enlarged to match.");
    }

    private Threshold row(String estimator, Interval interval) {
        return Threshold.of(model, method, estimator, interval.value(), interval.low(), interval.high());
    }

    private Threshold none(String estimator, String status) {
        return Threshold.none(model, method, estimator, status);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
