package nishimori.campaign.decoding.internal.counts;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nishimori.store.Csv;

/** The keys and values that describe an experiment. A nested key is written with dots, as {@code code.d}. */
final class Labels {
    static final String NUMBER = "[-+]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)(?:[eE][-+]?\\d{1,3})?";

    private static final Pattern WHOLE_TEXT_NUMBER = Pattern.compile("\\s*" + NUMBER + "\\s*");
    private static final int MAX_NUMBER_LENGTH = 400;

    private Labels() {}

    /** The keys that go by any of these names, in their order: as written, then in another letter case, then nested. */
    static Stream<String> keysCalled(Map<String, String> labels, List<String> names) {
        return Stream.of(
                        names.stream()
                                .flatMap(name -> labels.containsKey(name)
                                        ? Stream.of(name)
                                        : labels.keySet().stream().filter(name::equalsIgnoreCase)),
                        names.stream()
                                .flatMap(name -> labels.keySet().stream()
                                        .filter(key -> lastPart(key).equalsIgnoreCase(name))))
                .flatMap(keys -> keys);
    }

    /** The first of those keys that holds a number. */
    static Optional<String> numericKey(Map<String, String> labels, List<String> names) {
        return keysCalled(labels, names)
                .filter(key -> isNumber(labels.getOrDefault(key, "")))
                .findFirst();
    }

    static String lastPart(String key) {
        return key.substring(key.lastIndexOf('.') + 1);
    }

    static boolean isNumber(String text) {
        return text.length() <= MAX_NUMBER_LENGTH
                && WHOLE_TEXT_NUMBER.matcher(text).matches();
    }

    /** One spelling for each number, so that 1e-3 equals 0.001. Other text stays as it is. */
    static String canonical(String text) {
        if (!isNumber(text)) {
            return text;
        }
        double value = new BigDecimal(text.strip()).doubleValue();
        // A long seed has more digits than a double.
        return Math.abs(value) < 1e15 ? Csv.number(value) : text.strip();
    }
}
