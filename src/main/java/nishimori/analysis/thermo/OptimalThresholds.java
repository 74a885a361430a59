package nishimori.analysis.thermo;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import nishimori.analysis.Curve;
import nishimori.analysis.Threshold;
import nishimori.analysis.ThresholdAnalysis;
import nishimori.random.Seed;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;

/**
 * Where a model's phase boundary meets the Nishimori line, by every route. Only equilibrated points count. If the
 * others would give a number, the status is {@link #UNEQUILIBRATED}, and that number is in the note.
 */
public final class OptimalThresholds {
    public static final String METHOD = "tempering";
    public static final String UNEQUILIBRATED = "unequilibrated";

    private final String model;
    private final List<ThermalPoint> points;
    private final Seed seed;

    /** For the points of one model; the seed drives the bootstraps. */
    public OptimalThresholds(String model, List<ThermalPoint> points, Seed seed) {
        this.model = model;
        this.points = points;
        this.seed = seed;
    }

    /** The default, which is the crossing of the Binder ratio, and then the other estimates. */
    public List<Threshold> rows() {
        List<Threshold> rows = new ArrayList<>();
        for (Observable observable : List.of(Observable.BINDER, Observable.XI_OVER_L)) {
            long flagged = points.stream()
                    .flatMap(point -> point.nishimori().stream())
                    .filter(rung -> !rung.equilibrated())
                    .count();
            rows.add(trusted(flagged, withFlagged -> crossing(observable, withFlagged)));
        }
        rows.add(boundary("cumulant", Signal.B3_ZERO, PhaseBoundary::meetsNishimoriLine));
        rows.add(boundary("cumulant_chi", Signal.CHI_PEAK, PhaseBoundary::meetsNishimoriLine));
        rows.add(boundary("cumulant_paper", Signal.B3_ZERO, PhaseBoundary::reachesZero)
                .withNote(
                        "This reading asks whether T_c is above zero, not above T_N, so it is no decoding threshold."));
        return rows;
    }

    private Threshold crossing(Observable observable, boolean withFlagged) {
        Map<Integer, List<Curve.Point>> bySize = new TreeMap<>();
        for (ThermalPoint point : points) {
            point.nishimori().filter(rung -> withFlagged || rung.equilibrated()).ifPresent(rung -> {
                Estimate y = rung.get(observable);
                bySize.computeIfAbsent(point.size(), size -> new ArrayList<>())
                        .add(new Curve.Point(point.p(), y.value(), y.error()));
            });
        }
        List<Curve> curves = bySize.entrySet().stream()
                .map(size -> new Curve(size.getKey(), size.getValue()))
                .toList();
        return new ThresholdAnalysis(model, METHOD, curves, Curve.Trend.FALLING, seed)
                .estimate()
                .withEstimator(observable.column());
    }

    private Threshold boundary(String estimator, Signal signal, Function<PhaseBoundary, Optional<Interval>> reading) {
        long flagged = points.stream()
                .filter(point -> !point.transition(signal).equilibrated())
                .count();
        return trusted(
                flagged,
                withFlagged -> reading.apply(PhaseBoundary.of(points, signal, withFlagged))
                        .map(found -> Threshold.of(model, METHOD, estimator, found.value(), found.low(), found.high()))
                        .orElseGet(() -> noCrossing(estimator)));
    }

    private Threshold noCrossing(String estimator) {
        if (points.stream().map(ThermalPoint::size).distinct().count() < 3) {
            return Threshold.none(model, METHOD, estimator, "too few sizes")
                    .withNote("Extrapolating T_c needs three sizes.");
        }
        return Threshold.none(model, METHOD, estimator, "no crossing")
                .withNote("T_c at infinite size is not resolved on both sides. Widen the window, or add larger sizes.");
    }

    private Threshold trusted(long flagged, Function<Boolean, Threshold> estimate) {
        Threshold clean = estimate.apply(false);
        if (flagged == 0) {
            return clean;
        }
        String leftOut = flagged + (flagged == 1 ? " point is" : " points are") + " not equilibrated, and left out.";
        if (clean.ok()) {
            return clean.withNote(leftOut);
        }
        Threshold all = estimate.apply(true);
        if (!all.ok()) {
            return all.withNote("This rests on points that are not equilibrated (" + flagged + ").");
        }
        return Threshold.none(model, METHOD, clean.estimator(), UNEQUILIBRATED)
                .withNote(leftOut)
                .withNote(String.format(
                        Locale.ROOT,
                        "With them it would be %.4g (%.4g to %.4g), which is not to be trusted.",
                        all.value(),
                        all.low(),
                        all.high()));
    }
}
