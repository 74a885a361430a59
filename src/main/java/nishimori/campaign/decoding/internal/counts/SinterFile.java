package nishimori.campaign.decoding.internal.counts;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.input.Cell;
import nishimori.input.CsvTable;
import nishimori.store.Csv;

/** Sinter's CSV format, in which a free JSON object describes each experiment. */
public final class SinterFile {
    static final List<String> COLUMNS = List.of("shots", "errors", "decoder", "json_metadata");

    private static final List<String> SIZE_KEYS = List.of("d", "distance", "size", "l", "code_distance");
    private static final List<String> NOISE_KEYS =
            List.of("p", "noise", "noise_strength", "error_rate", "physical_error_rate", "per", "sigma", "loss");
    private static final List<String> ROUND_KEYS = List.of("r", "rounds");
    private static final String VARIABLE = "variable";

    private SinterFile() {}

    static CountRow read(CsvTable.Row row, Optional<String> askedSize, Optional<String> askedNoise) {
        Cell cell = row.get("json_metadata");
        Map<String, String> labels = metadata(cell);
        String sizeKey = key(cell, labels, askedSize, SIZE_KEYS, "size", "--size-key");
        String noiseKey = key(cell, labels, askedNoise, NOISE_KEYS, "noise strength", "--noise-key");
        double size = take(cell, labels, sizeKey);
        if (size < 1 || size > CountRow.MAX_SIZE || size != Math.rint(size)) {
            throw cell.error("gives the size " + sizeKey + " = " + size + ". It must be a whole number of 1 or more.");
        }
        double noise = take(cell, labels, noiseKey);
        int rounds = find(labels, ROUND_KEYS)
                .map(key -> (int) take(cell, labels, key))
                .orElse(0);
        String variable = Optional.ofNullable(labels.remove(VARIABLE)).orElse(noiseKey);

        long shots = row.get("shots").whole(0, CountRow.MAX_SHOTS);
        long kept = shots - row.find("discards").map(c -> c.whole(0, shots)).orElse(0L);
        double seconds =
                row.find("seconds").map(Cell::number).filter(s -> s > 0).orElse(Double.NaN);
        return new CountRow(
                row.place(),
                labels,
                variable,
                row.get("decoder").text(),
                new SweepPoint((int) size, rounds, noise),
                kept,
                row.get("errors").whole(0, kept),
                CountRow.timeOnly(seconds / kept));
    }

    /** The id of a row that {@link StatsFile} wrote. Unlike sinter's, it names the seed, and so the very shots. */
    static Optional<String> idOfOurShots(CsvTable.Row row) {
        return row.find("strong_id")
                .map(Cell::text)
                .filter(id -> id.matches("\\p{XDigit}{32}|\\p{XDigit}{48}"))
                .filter(id -> metadata(row.get("json_metadata")).containsKey(VARIABLE));
    }

    private static Map<String, String> metadata(Cell cell) {
        Map<String, String> values = new TreeMap<>();
        try {
            JsonElement json = JsonParser.parseString(cell.text());
            if (json.isJsonObject()) {
                json.getAsJsonObject().entrySet().forEach(entry -> values.put(entry.getKey(), text(entry.getValue())));
                return values;
            }
        } catch (JsonParseException | NumberFormatException e) {
            throw cell.error("is not valid JSON. Write it as {\"d\":5,\"p\":0.001}.");
        }
        throw cell.error("is not a JSON object. Give the size and the noise in it, as in {\"d\":5,\"p\":0.001}.");
    }

    private static String text(JsonElement value) {
        if (!value.isJsonPrimitive()) {
            return value.toString();
        }
        return value.getAsJsonPrimitive().isNumber() ? Csv.number(value.getAsDouble()) : value.getAsString();
    }

    private static String key(
            Cell cell,
            Map<String, String> labels,
            Optional<String> asked,
            List<String> usual,
            String what,
            String flag) {
        List<String> wanted = asked.map(List::of).orElse(usual);
        return find(labels, wanted)
                .orElseThrow(() ->
                        cell.error("has no " + what + " under " + String.join(", ", wanted) + ". Name its key with "
                                + flag + "; the keys are " + String.join(", ", labels.keySet()) + "."));
    }

    private static Optional<String> find(Map<String, String> labels, List<String> wanted) {
        return wanted.stream()
                .flatMap(name -> labels.containsKey(name)
                        ? Stream.of(name)
                        : labels.keySet().stream().filter(name::equalsIgnoreCase))
                .findFirst();
    }

    private static double take(Cell cell, Map<String, String> labels, String key) {
        String text = String.valueOf(labels.remove(key));
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            if (value >= 0 && Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException e) {
            throw cell.error(
                    "gives " + key + " = " + text + ", which is not a number. Write one, with a decimal point.");
        }
        throw cell.error("gives " + key + " = " + text + ". It must be a finite number of 0 or more.");
    }
}
