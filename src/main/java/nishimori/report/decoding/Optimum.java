package nishimori.report.decoding;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import nishimori.analysis.decoding.OptimalThreshold;
import nishimori.analysis.decoding.Rate;

/**
 * What is known of the best possible decoder on one model.
 *
 * @param thresholds by each route, in this run and in an earlier one
 * @param earlierRates the optimal failure rates of the earlier run, which {@code earlierSource} names
 */
public record Optimum(List<OptimalThreshold> thresholds, List<Rate> earlierRates, String earlierSource) {
    public static final String THIS_RUN = "this run";
    public static final Optimum UNKNOWN = new Optimum(List.of(), List.of(), "");

    /** With the routes of this run as well. */
    Optimum with(List<OptimalThreshold> own) {
        return new Optimum(Stream.concat(thresholds.stream(), own.stream()).toList(), earlierRates, earlierSource);
    }

    /** The sharpest threshold of the earlier run, which the user chose, or failing that of this one. */
    Optional<OptimalThreshold> reference() {
        List<OptimalThreshold> earlier = thresholds.stream()
                .filter(known -> !known.source().equals(THIS_RUN))
                .toList();
        return OptimalThreshold.sharpest(earlier).or(() -> OptimalThreshold.sharpest(thresholds));
    }
}
