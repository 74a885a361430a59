package nishimori.campaign.decoding.internal.counts;

import java.util.List;
import java.util.Optional;
import nishimori.analysis.SizeKind;

/**
 * What the user says about files of counts.
 *
 * @param sizeKey the key of the metadata, or the column, that holds the size, if it is not a usual one
 * @param noiseKey the same for the noise strength
 * @param errorsColumn the same for the failures in a plain table
 * @param where conditions of the form {@code KEY=VALUE} that choose the rows
 * @param ignoredKeys keys that do not tell experiments apart
 */
public record ImportOptions(
        Optional<String> sizeKey,
        Optional<String> noiseKey,
        Optional<String> errorsColumn,
        List<String> where,
        List<String> ignoredKeys,
        SizeKind sizeKind) {
    static final List<String> ROUND_KEYS = List.of("r", "rounds", "num_rounds");

    private static final List<String> SIZE_KEYS = List.of("d", "distance", "size", "l", "code_distance");
    private static final List<String> NOISE_KEYS =
            List.of("p", "noise", "noise_strength", "error_rate", "physical_error_rate", "per", "sigma", "loss");

    /** Where the size may stand, the likeliest first. */
    List<String> sizeKeys() {
        return sizeKey.map(List::of).orElse(SIZE_KEYS);
    }

    List<String> noiseKeys() {
        return noiseKey.map(List::of).orElse(NOISE_KEYS);
    }
}
