package nishimori.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import nishimori.analysis.Curve.Trend;
import nishimori.random.Seed;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;

/**
 * The threshold of a family of curves, one for each size, by every estimator.
 *
 * <p>The default estimate takes three steps, and each can refuse. Two sizes must clearly cross ({@link SizePair}). A
 * scaling fit then places the crossing and measures its drift ({@link ScalingForm}). Last, that drift must rule out a
 * crossing that falls to zero, and it sets the width of the interval ({@link FiniteSizeDrift}).
 */
public final class ThresholdAnalysis {
    /** The default estimator: the scaling fit, with an interval that allows for finite-size drift. */
    public static final String SCALING = "scaling";

    private static final String FIT = "fit";
    private static final String CROSSING = "crossing";
    private static final String COLLAPSE = "collapse";

    private static final String TOO_FEW_SIZES = "too few sizes";
    private static final String DRIFTS = "drifts with size";
    private static final String UNRESOLVED = "drift unresolved";

    /** Where two sizes cross, and the index of the smaller. */
    private record ClearCrossing(int smallest, double crossing) {}

    private final String model;
    private final String method;
    private final List<Curve> curves;
    private final Trend trend;
    private final Seed seed;
    private final DriftAssumptions assumptions;
    private final IntToDoubleFunction length;
    private final Optional<ScalingFit> fit;
    private final Threshold estimate;
    private Optional<Crossings> crossings = Optional.empty();

    /** Analyses curves of distinct sizes. The names label the rows, and the seed drives the bootstraps. */
    public ThresholdAnalysis(String model, String method, List<Curve> curves, Trend trend, Seed seed) {
        this(model, method, curves, trend, seed, DriftAssumptions.USUAL);
    }

    /** The same, for a quantity whose crossings are known to drift {@code driftStrength} times as far as is usual. */
    public ThresholdAnalysis(
            String model, String method, List<Curve> curves, Trend trend, Seed seed, double driftStrength) {
        this(model, method, curves, trend, seed, DriftAssumptions.USUAL.withStrength(driftStrength));
    }

    /** The same, with all that is known of the sizes and the noise. */
    public ThresholdAnalysis(
            String model, String method, List<Curve> curves, Trend trend, Seed seed, DriftAssumptions assumptions) {
        this.model = model;
        this.method = method;
        this.curves = curves.stream()
                .filter(curve -> !curve.points().isEmpty())
                .sorted(Comparator.comparingInt(Curve::size))
                .toList();
        this.trend = trend;
        this.seed = seed.with(model).with(method);
        this.assumptions = assumptions;
        if (curves.stream().map(Curve::size).distinct().count() < curves.size()) {
            throw new IllegalArgumentException("Two curves have the same size. Pool them.");
        }
        length = assumptions.sizeKind().lengths(sizes());
        Optional<ClearCrossing> evidence = evidence();
        Optional<FiniteSizeDrift> drift = evidence.flatMap(
                found -> FiniteSizeDrift.measure(this.curves, found.smallest(), found.crossing(), trend, assumptions));
        fit = drift.map(FiniteSizeDrift::fit);
        estimate = drift.map(this::judged)
                .orElseGet(() -> evidence.map(this::unfitted).orElseGet(this::refusal));
    }

    /** The default estimate. It takes no bootstrap, and so is cheap. */
    public Threshold estimate() {
        return estimate;
    }

    /** The scaling fit to the sizes that the estimate rests on. Curves that cross can have one, and yet no threshold. */
    public Optional<ScalingFit> fit() {
        return fit;
    }

    /** The length L that one of the sizes stands for in the fit. */
    public double length(int size) {
        return length.applyAsDouble(size);
    }

    /** Whether the sizes were not declared, and either they or the fitted ν suggest that they count qubits. */
    public boolean sizesLookLikeQubits() {
        return assumptions.sizeKind() == SizeKind.UNSTATED
                && (SizeKind.areQubitCounts(sizes())
                        || fit.filter(SizeKind::steepensSlowly).isPresent());
    }

    /** What could give a threshold, where there is none. */
    public Remedy remedy() {
        if (estimate.ok()) {
            return Remedy.NONE;
        }
        if (fit.isEmpty()) {
            return curves.size() < 2 ? Remedy.LARGER_SIZES : against(partner()).remedy();
        }
        return estimate.status().equals(UNRESOLVED) ? Remedy.MORE_DATA : Remedy.LARGER_SIZES;
    }

    /**
     * Where the curves cross, even if that is no threshold, or else the end of the window beyond which they would. It
     * serves to compare quantities, and is empty where the sizes do not differ.
     */
    public OptionalDouble roughCrossing() {
        if (fit.isPresent()) {
            return OptionalDouble.of(
                    estimate.ok() ? estimate.value() : fit.get().threshold().value());
        }
        double crossing = curves.size() < 2 ? Double.NaN : against(partner()).roughCrossing();
        return Double.isNaN(crossing) ? OptionalDouble.empty() : OptionalDouble.of(crossing);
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
        Threshold bare = row(FIT, found.interval(), found.nu().value()).withNote(describe(found));
        Threshold median = row(CROSSING, crossings().median(), Double.NaN)
                .withNote(crossings().valid() + " of " + Crossings.RESAMPLES + " resamples are valid.");
        Threshold collapse = DataCollapse.of(curves, length, found, seed)
                .map(best -> row(COLLAPSE, best.threshold(), best.nu())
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
                SizePair pair = pair(small, large);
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
                        .anyMatch(larger -> pair(found.smallest(), larger).disputes(found.crossing()));
    }

    private Threshold judged(FiniteSizeDrift drift) {
        ScalingFit all = drift.fit();
        String crossing = text(
                "Sizes %s cross at %.4g (%.4g to %.4g).",
                all.sizes(),
                all.threshold().value(),
                all.interval().low(),
                all.interval().high());
        if (all.sizes().size() < 3 && curves.size() >= 3) {
            return none(SCALING, UNRESOLVED)
                    .withNote(crossing)
                    .withNote("No third size has two points with failures near that crossing, and only a third can show"
                            + " whether it stays. Add points and data there.");
        }
        if (all.sizes().size() < 3) {
            return none(SCALING, TOO_FEW_SIZES)
                    .withNote(crossing)
                    .withNote("Two sizes of a code without a threshold cross too, and only a third can show whether the"
                            + " crossing stays. Add a larger size, with points on both sides of the crossing.");
        }
        return switch (drift.verdict()) {
            case SETTLES -> settled(drift);
            case DRIFTS ->
                none(SCALING, DRIFTS)
                        .withNote(crossing)
                        .withNote(
                                all.drift().value() < 0
                                        ? "But the crossing falls so fast with size that it may fall to zero, as in a"
                                                + " code without a threshold. Add larger sizes, and weaker noise."
                                        : "But the crossing rises too fast with size to mark a threshold. Add larger"
                                                + " sizes, and stronger noise.")
                        .withNote(mixedParity());
            case UNRESOLVED ->
                none(SCALING, UNRESOLVED)
                        .withNote(crossing)
                        .withNote("But the data cannot rule out that the crossing falls to zero with size, as in a code"
                                + " without a threshold. Add points and data near it, or a wider range of sizes.");
        };
    }

    private String mixedParity() {
        return sizes().stream().map(size -> size % 2).distinct().count() > 1 && !sizesLookLikeQubits()
                ? "Odd and even sizes often cross at different places, so keep to one kind."
                : "";
    }

    /** The value comes from the sizes that agree, and the interval reaches on to the limit of infinite size. */
    private Threshold settled(FiniteSizeDrift drift) {
        ScalingFit all = drift.fit();
        ScalingFit steady = withoutDrift(all);
        Interval limit = drift.limit(steady.threshold(), cautiousLength(all.sizes()));
        if (against(curves.size() - 2).hurtsBelow(limit.low())) {
            return none(SCALING, SizePair.NO_CROSSING)
                    .withNote(text(
                            "The curves cross near %.3g, but at weaker noise size %d is worse than size %d, which is no"
                                    + " threshold. Look for a floor of errors that grows with size.",
                            limit.value(),
                            largest().size(),
                            curves.get(curves.size() - 2).size()));
        }
        return row(SCALING, limit, steady.nu().value())
                .withNote(describe(steady))
                .withNote(text(
                        all.drifts()
                                ? "The crossing drifts with size, and may move by another %+.2g ± %.2g."
                                : "No drift with size is resolved (%+.2g ± %.2g); the interval allows for one.",
                        all.threshold().value() + all.drift().value() - limit.value(),
                        Estimate.Z95 * all.drift().error()));
    }

    private ScalingFit withoutDrift(ScalingFit all) {
        ScalingFit steady = all;
        while (steady.drifts()) {
            int smallest = steady.sizes().get(0);
            Optional<ScalingForm.Solution> larger = ScalingForm.near(
                    steady.threshold().value(),
                    curves.stream().filter(curve -> curve.size() > smallest).toList(),
                    length);
            if (larger.isEmpty()) {
                break;
            }
            steady = larger.get().fit();
        }
        return steady;
    }

    /** The geometric mean of the lengths, with sizes that look like qubit counts read as such. */
    private double cautiousLength(List<Integer> fitted) {
        IntToDoubleFunction cautious = sizesLookLikeQubits() ? SizeKind.QUBITS.lengths(sizes()) : length;
        return StrictMath.exp(fitted.stream()
                .mapToDouble(size -> StrictMath.log(cautious.applyAsDouble(size)))
                .average()
                .orElseThrow());
    }

    private Threshold unfitted(ClearCrossing found) {
        return none(SCALING, SizePair.TOO_FEW_POINTS)
                .withNote(text(
                        "The curves cross near %.3g, but no scaling fit can be made. Add points there.",
                        found.crossing()));
    }

    private Threshold refusal() {
        if (curves.size() < 2) {
            return none(SCALING, TOO_FEW_SIZES).withNote("A threshold needs at least three sizes.");
        }
        SizePair pair = against(partner());
        String sizes =
                text("Sizes %d and %d:", curves.get(partner()).size(), largest().size());
        return none(SCALING, pair.status()).withNote(sizes).withNote(pair.advice());
    }

    /** The size whose comparison with the largest explains why there is no crossing. */
    private int partner() {
        int second = curves.size() - 2;
        if (against(second).rulesOutCrossing() && against(second).remedy() != Remedy.MORE_DATA) {
            return second;
        }
        // A pair that crosses has been vetoed, and the explanation lies with a larger one.
        return IntStream.range(0, second)
                .filter(small -> !against(small).status().equals(Threshold.OK))
                .findFirst()
                .orElse(second);
    }

    private Curve largest() {
        return curves.get(curves.size() - 1);
    }

    private List<Integer> sizes() {
        return curves.stream().map(Curve::size).toList();
    }

    private SizePair against(int index) {
        return pair(index, curves.size() - 1);
    }

    private SizePair pair(int small, int large) {
        return new SizePair(curves.get(small), curves.get(large), trend);
    }

    private String describe(ScalingFit found) {
        String nu = assumptions.sizeKind() == SizeKind.LABEL
                ? ""
                : text(
                        "ν = %.2f ± %.2f, ",
                        found.nu().value(), Estimate.Z95 * found.nu().error());
        return text(
                "Sizes %s from %.4g to %.4g: %sχ² = %.1f for %d degrees of freedom.%s",
                found.sizes(),
                found.from(),
                found.to(),
                nu,
                found.misfit().chiSquared(),
                found.misfit().freedom(),
                found.misfit().acceptable() ? "" : " The fit is poor, and its errors are enlarged to match.");
    }

    private Threshold row(String estimator, Interval interval, double nu) {
        return Threshold.of(model, method, estimator, interval.value(), interval.low(), interval.high())
                .withNu(assumptions.sizeKind() == SizeKind.LABEL ? Double.NaN : nu);
    }

    private Threshold none(String estimator, String status) {
        return Threshold.none(model, method, estimator, status);
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
