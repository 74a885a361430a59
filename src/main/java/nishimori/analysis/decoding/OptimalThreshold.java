package nishimori.analysis.decoding;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import nishimori.analysis.Threshold;
import nishimori.stats.Interval;

/**
 * An optimal threshold that decoders are held against.
 *
 * @param source the run that it came from, as in "this run"
 */
public record OptimalThreshold(Threshold threshold, String source) {
    /** The default estimates, among these rows, of the methods that give a model's optimal threshold. */
    public static List<OptimalThreshold> among(List<Threshold> rows, String source) {
        return rows.stream()
                .map(Threshold::method)
                .filter(OptimalThreshold::isOptimal)
                .distinct()
                .flatMap(method ->
                        rows.stream().filter(row -> row.method().equals(method)).limit(1))
                .map(row -> new OptimalThreshold(row, source))
                .toList();
    }

    /** Whether a method, with any options, stands for the best possible decoder. */
    public static boolean isOptimal(String method) {
        return method.matches("(tempering|optimal|exact)(\\(.*\\))?");
    }

    /** The one with the narrowest interval, if any has a number. */
    public static Optional<OptimalThreshold> sharpest(List<OptimalThreshold> references) {
        return references.stream()
                .filter(reference -> reference.threshold.ok())
                .min(Comparator.comparingDouble(r -> r.threshold.interval().halfWidth()));
    }

    /** A decoder's threshold as a share of this one; unknown if the decoder has none. */
    public Interval share(Threshold decoder) {
        return decoder.ok() ? decoder.interval().over(threshold.interval()) : Interval.UNKNOWN;
    }

    /** Its method and source, for a table or a caption. */
    public String describe() {
        return threshold.method() + " (" + threshold.estimator() + ") in " + source;
    }
}
