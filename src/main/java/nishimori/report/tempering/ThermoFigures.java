package nishimori.report.tempering;

import java.util.List;
import java.util.stream.IntStream;
import nishimori.analysis.Threshold;
import nishimori.analysis.thermo.Observable;
import nishimori.analysis.thermo.PhaseBoundary;
import nishimori.analysis.thermo.Rung;
import nishimori.analysis.thermo.Signal;
import nishimori.analysis.thermo.ThermalPoint;
import nishimori.analysis.thermo.Transition;
import nishimori.report.Axis;
import nishimori.report.Digits;
import nishimori.report.Figure;
import nishimori.report.Point;
import nishimori.report.Series;
import nishimori.stats.Interval;

/** The figures of one model. In all of them, a hollow marker is a point that is not equilibrated. */
final class ThermoFigures {
    private static final String MARKS = "Bars are one standard error. Hollow markers are not equilibrated.";
    private static final Axis TEMPERATURE = Axis.linear("temperature T / J");
    private static final int CURVE_POINTS = 40;

    private final ModelResults model;

    ThermoFigures(ModelResults model) {
        this.model = model;
    }

    Figure alongNishimoriLine(Observable observable) {
        Figure figure = new Figure(
                        model.name() + "-" + observable.column(),
                        model.name() + ": " + label(observable) + " at T_N",
                        Axis.linear(model.variable()),
                        observable == Observable.LOG_SKEW
                                ? Axis.log(label(observable))
                                : Axis.linear(label(observable)))
                .caption(MARKS);
        for (int size : model.sizes()) {
            figure.add(bySize(
                    size,
                    model.ofSize(size).stream()
                            .flatMap(point -> point.nishimori().map(rung -> mark(point.p(), rung, observable)).stream())
                            .toList()));
        }
        return model.threshold().ok() ? figure.vertical(model.threshold().value(), "threshold") : figure;
    }

    Figure againstTemperature(Observable observable, double p) {
        String where = model.variable() + " = " + Digits.of(p, 6);
        Figure figure = new Figure(
                        model.name() + "-" + observable.column() + "-" + model.variable() + p,
                        model.name() + ": " + label(observable) + " at " + where,
                        TEMPERATURE,
                        Axis.linear(label(observable)))
                .caption(MARKS);
        for (ThermalPoint point : model.at(p)) {
            figure.add(bySize(
                    point.size(),
                    point.rungs().stream()
                            .map(rung -> mark(rung.temperature(), rung, observable))
                            .toList()));
        }
        model.at(p).get(0).nishimori().ifPresent(rung -> figure.vertical(rung.temperature(), "T_N"));
        return observable == Observable.B3 ? figure.horizontal(0, "") : figure;
    }

    Figure extrapolation(List<Double> values) {
        Figure figure = new Figure(
                        model.name() + "-tc-size",
                        model.name() + ": T_c against 1/L",
                        Axis.linear("1 / L"),
                        Axis.linear("T_c / J, from the zero of B3"))
                .caption("Lines are fits of a L^(−b) + T_c, with the 95% interval of their limit at 1/L = 0. " + MARKS);
        double widest = 1.0 / model.sizes().get(0);
        for (PhaseBoundary.Station station :
                PhaseBoundary.of(model.points(), Signal.B3_ZERO, true).stations()) {
            int colour = values.indexOf(station.p());
            if (colour < 0) {
                continue;
            }
            List<Point> marks = model.at(station.p()).stream()
                    .map(point -> mark(1.0 / point.size(), point))
                    .toList();
            figure.add(Series.points(model.variable() + " = " + Digits.of(station.p(), 6), marks)
                    .coloured(colour));
            station.fit()
                    .ifPresent(fit -> figure.add(Series.dashed(
                                            "",
                                            IntStream.rangeClosed(0, CURVE_POINTS)
                                                    .mapToObj(k -> Point.at(
                                                            widest * k / CURVE_POINTS,
                                                            fit.at(widest * k / CURVE_POINTS)))
                                                    .toList())
                                    .coloured(colour))
                            .add(Series.points("", List.of(limit(0, station))).coloured(colour)));
        }
        return figure;
    }

    Figure phaseDiagram() {
        Figure figure = new Figure(
                        model.name() + "-phase-diagram",
                        model.name() + ": phase diagram",
                        Axis.linear(model.variable()),
                        TEMPERATURE)
                .caption(
                        "T_c is the zero of B3, and order lies below it. Its limit at infinite size and the threshold have 95% intervals. Otherwise: "
                                + MARKS);
        for (int size : model.sizes()) {
            figure.add(bySize(
                    size,
                    model.ofSize(size).stream()
                            .map(point -> mark(point.p(), point))
                            .toList()));
        }
        List<PhaseBoundary.Station> stations =
                PhaseBoundary.of(model.points(), Signal.B3_ZERO, true).stations();
        figure.add(Series.points(
                "L → ∞",
                stations.stream()
                        .filter(station -> station.fit().isPresent())
                        .map(station -> limit(station.p(), station))
                        .toList()));
        figure.add(Series.dashed(
                "Nishimori line",
                stations.stream()
                        .map(station -> Point.at(station.p(), station.nishimori()))
                        .toList()));
        Threshold threshold = model.threshold();
        if (threshold.ok()) {
            Point onLine = Point.at(threshold.value(), nishimoriAt(stations, threshold.value()));
            figure.add(Series.points("threshold", List.of(onLine.across(threshold.low(), threshold.high()))));
        }
        return figure;
    }

    private Series bySize(int size, List<Point> points) {
        return Series.curve("L = " + size, points).coloured(model.sizes().indexOf(size));
    }

    private static double nishimoriAt(List<PhaseBoundary.Station> stations, double p) {
        int next = Math.min(stations.size() - 1, Math.max(1, (int)
                stations.stream().filter(station -> station.p() < p).count()));
        PhaseBoundary.Station left = stations.get(next - 1);
        PhaseBoundary.Station right = stations.get(next);
        return left.nishimori() + (right.nishimori() - left.nishimori()) * (p - left.p()) / (right.p() - left.p());
    }

    private static Point limit(double x, PhaseBoundary.Station station) {
        Interval limit = station.limit();
        return Point.at(x, limit.value()).between(limit.low(), limit.high()).flagged(!station.equilibrated());
    }

    private static Point mark(double x, ThermalPoint point) {
        Transition transition = point.transition(Signal.B3_ZERO);
        return Point.at(x, transition.temperature().value())
                .error(transition.temperature().error())
                .flagged(!transition.equilibrated());
    }

    private static Point mark(double x, Rung rung, Observable observable) {
        return Point.at(x, rung.get(observable).value())
                .error(rung.get(observable).error())
                .flagged(!rung.equilibrated());
    }

    private static String label(Observable observable) {
        return switch (observable) {
            case ORDER -> "order parameter |m|";
            case CHI -> "susceptibility χ";
            case B3 -> "third cumulant B3";
            case BINDER -> "Binder ratio";
            case XI_OVER_L -> "ξ / L";
            case LOG_SKEW -> "log skew";
            default -> observable.column();
        };
    }
}
