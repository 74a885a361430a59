package nishimori.analysis.thermo;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import nishimori.stats.Interval;

/** T_c at infinite size against the noise, by one signal, and the two thresholds that can be read from it. */
public record PhaseBoundary(List<Station> stations) {
    /**
     * The boundary at one noise strength.
     *
     * @param nishimori T_N
     * @param fit absent where fewer than three sizes show a transition
     * @param ceiling the coldest rung if the largest size is disordered even there, and otherwise infinite
     * @param equilibrated whether all that went into it is
     */
    public record Station(
            double p, double nishimori, Optional<Extrapolation> fit, double ceiling, boolean equilibrated) {
        /** T_c at infinite size, with NaN where there is no fit. */
        public Interval limit() {
            return fit.map(Extrapolation::limit).orElse(Interval.UNKNOWN);
        }

        /** T_c − T_N, with NaN for what is not known. */
        private Interval margin() {
            return fit.filter(any -> ceiling > nishimori)
                    .map(Extrapolation::limit)
                    .map(t -> new Interval(t.value() - nishimori, t.low() - nishimori, t.high() - nishimori))
                    .orElse(Interval.UNKNOWN);
        }

        private boolean ordered() {
            return margin().low() > 0;
        }

        private boolean disordered() {
            return ceiling <= nishimori || margin().high() < 0;
        }

        /** The paper's sign of no order at any temperature; a ladder must reach well below T_N to show it. */
        private boolean vanished() {
            return ceiling <= nishimori / 2 || limit().value() <= 0;
        }
    }

    /** The boundary from the points of one model, with or without the transitions that are not equilibrated. */
    public static PhaseBoundary of(List<ThermalPoint> points, Signal signal, boolean withFlagged) {
        Map<Double, List<ThermalPoint>> byNoise = points.stream()
                .filter(point -> withFlagged || point.transition(signal).equilibrated())
                .collect(Collectors.groupingBy(ThermalPoint::p, TreeMap::new, Collectors.toList()));
        return new PhaseBoundary(
                byNoise.values().stream().map(sizes -> station(sizes, signal)).toList());
    }

    /** Where T_c falls below T_N. The data must show both sides beyond their errors. */
    Optional<Interval> meetsNishimoriLine() {
        int after = indexOf(0, Station::disordered);
        int before = after - 1;
        while (before >= 0 && !stations.get(before).ordered()) {
            before--;
        }
        if (before < 0) {
            return Optional.empty();
        }
        double low = zero(before, Interval::low, stations.get(before).p());
        double high = zero(after - 1, Interval::high, stations.get(after).p());
        int last = indexOf(before, station -> !(station.margin().value() > 0)) - 1;
        double value = zero(last, Interval::value, (low + high) / 2);
        return Optional.of(new Interval(Math.max(low, Math.min(high, value)), low, high));
    }

    /** The largest p at which T_c is clearly above zero, with an interval up to the first at which it has vanished. */
    Optional<Interval> reachesZero() {
        int after = indexOf(0, Station::vanished);
        for (int k = after - 1; k >= 0; k--) {
            Station station = stations.get(k);
            if (station.limit().low() > 0) {
                return Optional.of(new Interval(
                        station.p(), station.p(), stations.get(after).p()));
            }
        }
        return Optional.empty();
    }

    /** Where a part of the margin falls through zero between a station and the next, if both know it. */
    private double zero(int index, ToDoubleFunction<Interval> part, double otherwise) {
        Station left = stations.get(index);
        Station right = stations.get(index + 1);
        double from = part.applyAsDouble(left.margin());
        double to = part.applyAsDouble(right.margin());
        return from > 0 && to <= 0 ? left.p() + (right.p() - left.p()) * from / (from - to) : otherwise;
    }

    private int indexOf(int from, Predicate<Station> test) {
        for (int k = from; k < stations.size(); k++) {
            if (test.test(stations.get(k))) {
                return k;
            }
        }
        return -1;
    }

    private static Station station(List<ThermalPoint> sizes, Signal signal) {
        List<Extrapolation.TransitionAtSize> found = sizes.stream()
                .filter(point -> point.transition(signal).place() == Transition.Place.WITHIN)
                .map(point -> new Extrapolation.TransitionAtSize(
                        point.size(), point.transition(signal).temperature()))
                .toList();
        ThermalPoint largest =
                sizes.stream().max(Comparator.comparingInt(ThermalPoint::size)).orElseThrow();
        boolean colder = largest.transition(signal).place() == Transition.Place.COLDER;
        return new Station(
                largest.p(),
                largest.nishimori().map(Rung::temperature).orElse(0.0),
                Extrapolation.of(found),
                colder ? largest.rungs().get(0).temperature() : Double.POSITIVE_INFINITY,
                sizes.stream().allMatch(point -> point.transition(signal).equilibrated()));
    }
}
