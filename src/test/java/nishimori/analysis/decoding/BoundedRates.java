package nishimori.analysis.decoding;

import static nishimori.analysis.Synthetic.PURE;

import java.util.Optional;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;

/** Bounds without noise around rates whose threshold is 0.1. Each bound's curves cross at a place of their own. */
record BoundedRates(double upperCrossing, double lowerCrossing) {
    Rate at(int size, double p, long shots) {
        Estimate upper = bound(size, p, upperCrossing, shots);
        Estimate lower = bound(size, p, lowerCrossing, shots);
        boolean met = lower.value() >= 0.8 * upper.value();
        return new Rate(
                new SweepPoint(size, 0, p),
                "optimal",
                shots,
                Math.round(upper.value() * shots),
                new Interval(upper.value(), lower.value(), upper.value()),
                new Rate.Diagnostics(2, 0, 0, 0, 0),
                Optional.of(new Rate.Optimum(lower, upper, lower, met, "")));
    }

    private static Estimate bound(int size, double p, double crossing, long shots) {
        double rate = PURE.rate(size, p * 0.1 / crossing);
        return new Estimate(rate, Math.sqrt(rate * (1 - rate) / shots));
    }
}
