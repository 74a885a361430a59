package nishimori.model.internal.checks;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nishimori.input.InputException;

/**
 * Reads a code in JSON: {@code {"n": 7, "checks": {"X": [[0, 2, 4, 6], ...], "Z": [...]}}}, with or without the level
 * {@code checks}, or with a list of Pauli strings as the checks. Other keys are the owner's business.
 */
final class CodeJson {
    /** A tree of JSON takes some fifty times the room of its text. */
    private static final int MAX_CHARACTERS = 8 << 20;

    private static final String FORM = "Write {\"checks\": {\"X\": [[0, 1, 2, 3]], \"Z\": [[0, 1, 2, 3]]}}, or"
            + " {\"checks\": [\"XXXX\", \"ZZZZ\"]}.";

    private final String source;

    private CodeJson(String source) {
        this.source = source;
    }

    static CheckList read(String source, String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw InputException.at(
                    source,
                    "JSON is read up to " + (MAX_CHARACTERS >> 20) + " MiB. Give the matrices hx and hz instead.");
        }
        try {
            return new CodeJson(source).code(JsonParser.parseString(text));
        } catch (JsonParseException e) {
            Matcher at = Pattern.compile("line (\\d+) column (\\d+)").matcher(String.valueOf(e.getMessage()));
            String place = at.find() ? source + ":" + at.group(1) + ":" + at.group(2) : source;
            throw new InputException(place + ": this is not valid JSON. Check the brackets and commas.", e);
        }
    }

    static InputException firstQubitUnused(String source) {
        return InputException.at(
                source, "no check has qubit 0, so the numbers may start at 1. Number the qubits from 0.");
    }

    private CheckList code(JsonElement top) {
        OptionalInt n = count(top, "n");
        OptionalInt k = count(top, "k");
        JsonElement checks = member(top, "checks", "stabilizers", "stabilisers", "generators")
                .orElse(top);
        if (checks.isJsonArray()) {
            return strings(checks.getAsJsonArray()).list(source, n, k);
        }
        Optional<List<int[]>> x = member(checks, "x", "hx", "xchecks").map(rows -> lists(rows, "X"));
        Optional<List<int[]>> z = member(checks, "z", "hz", "zchecks").map(rows -> lists(rows, "Z"));
        List<int[]> all =
                Stream.of(x, z).flatMap(Optional::stream).flatMap(List::stream).toList();
        if (all.isEmpty()) {
            throw InputException.at(source, "there are no checks. " + FORM);
        }
        // Three or more numbers that are all 0 or 1 cannot be distinct qubits.
        int length = all.get(0).length;
        boolean dense = length > 2
                && all.stream()
                        .allMatch(
                                row -> row.length == length && IntStream.of(row).allMatch(i -> i <= 1));
        int[] numbers = all.stream().flatMapToInt(Arrays::stream).sorted().toArray();
        if (!dense && (numbers.length == 0 || (n.isEmpty() && numbers[0] > 0))) {
            throw firstQubitUnused(source);
        }
        int qubits = dense ? length : n.orElse(numbers[numbers.length - 1] + 1);
        return CheckList.css(
                x.map(rows -> matrix(rows, "X", qubits, dense)), z.map(rows -> matrix(rows, "Z", qubits, dense)), k);
    }

    private PauliStrings strings(JsonArray list) {
        PauliStrings strings = new PauliStrings();
        for (int i = 0; i < list.size(); i++) {
            String name = "check " + (i + 1) + " of " + source;
            if (!list.get(i).isJsonPrimitive()) {
                throw InputException.at(name, "this does not say which Pauli operators it has. " + FORM);
            }
            strings.add(list.get(i).getAsString(), name, name);
        }
        return strings;
    }

    private BinaryMatrix matrix(List<int[]> rows, String letter, int qubits, boolean dense) {
        BinaryMatrix matrix = new BinaryMatrix(source + " (" + letter + ")", rows.size(), qubits, 0);
        for (int row = 0; row < rows.size(); row++) {
            int[] numbers = rows.get(row);
            for (int i = 0; i < numbers.length; i++) {
                matrix.put(row, dense ? i : numbers[i], dense ? numbers[i] : 1, matrix::source);
            }
        }
        return matrix;
    }

    private List<int[]> lists(JsonElement rows, String letter) {
        List<int[]> lists = new ArrayList<>();
        for (JsonElement row : list(rows, source + " (" + letter + ")")) {
            String place = "row " + (lists.size() + 1) + " of " + source + " (" + letter + ")";
            lists.add(list(row, place).stream()
                    .mapToInt(item -> whole(item, place))
                    .toArray());
        }
        return lists;
    }

    private static List<JsonElement> list(JsonElement element, String place) {
        if (!element.isJsonArray()) {
            throw InputException.at(place, "this is not a list. " + FORM);
        }
        return element.getAsJsonArray().asList();
    }

    private OptionalInt count(JsonElement top, String key) {
        Optional<JsonElement> value = member(top, key);
        int count = value.map(given -> whole(given, source + " (" + key + ")")).orElse(0);
        if (count > CheckLimits.MAX_QUBITS) {
            throw CheckLimits.tooManyQubits(source, count);
        }
        return value.isPresent() ? OptionalInt.of(count) : OptionalInt.empty();
    }

    private static int whole(JsonElement element, String place) {
        String text =
                element.isJsonPrimitive() ? element.getAsString().strip() : element.isJsonNull() ? "null" : "[...]";
        if (!text.matches("[0-9]{1,9}(\\.0*+)?")) {
            throw InputException.at(place, TextLine.quoted(text) + " is not a whole number from 0 up. Correct it.");
        }
        return (int) Double.parseDouble(text);
    }

    /** The value under one of these keys, in any letter case and with or without underscores. */
    private Optional<JsonElement> member(JsonElement object, String... keys) {
        if (!object.isJsonObject()) {
            return Optional.empty();
        }
        List<Map.Entry<String, JsonElement>> found = object.getAsJsonObject().entrySet().stream()
                .filter(entry -> !entry.getValue().isJsonNull()
                        && List.of(keys)
                                .contains(
                                        entry.getKey().toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "")))
                .toList();
        if (found.size() > 1) {
            throw InputException.at(
                    source,
                    TextLine.quoted(found.get(0).getKey()) + " and "
                            + TextLine.quoted(found.get(1).getKey()) + " mean the same. Keep one of them.");
        }
        return found.stream().findFirst().map(Map.Entry::getValue);
    }
}
