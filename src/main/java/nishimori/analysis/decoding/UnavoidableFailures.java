package nishimori.analysis.decoding;

import nishimori.optimal.Headroom;
import nishimori.stats.Estimate;

/** One decoder's rate at one point, and how much of it no decoder could avoid: a row of {@code headroom.csv}. */
public record UnavoidableFailures(Rate rate, Headroom headroom) {
    /** No decoder fails less often than this at the point. */
    public Estimate lowerBound() {
        double value = rate.value();
        return headroom.lowerBound(new Estimate(value, Math.sqrt(value * (1 - value) / rate.shots())));
    }
}
