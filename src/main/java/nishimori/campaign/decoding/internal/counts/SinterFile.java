package nishimori.campaign.decoding.internal.counts;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.input.Cell;
import nishimori.input.CsvTable;
import nishimori.input.InputException;
import org.jspecify.annotations.Nullable;

/** Reads sinter's CSV format, in which a free JSON object describes each experiment. */
final class SinterFile {
    static final List<String> COLUMNS = List.of("shots", "errors", "decoder", "json_metadata");

    /** Our own ids, which are shorter than sinter's. Before they named the experiment, they had only 32 digits. */
    private static final Pattern OUR_ID = Pattern.compile("\\p{XDigit}{32}(\\p{XDigit}{16})?");

    private static final int MAX_PARSED = 4096;

    private final Path file;
    private final ImportOptions options;
    private final RowFilter filter;
    private final FileNameTerms fileNames;

    /** A long file repeats the same few metadata, once for each batch of shots. */
    private final Map<String, Map<String, String>> parsed = new HashMap<>();

    private @Nullable InputException firstUnplaced;
    private long unplaced;

    SinterFile(Path file, ImportOptions options, RowFilter filter) {
        this.file = file;
        this.options = options;
        this.filter = filter;
        fileNames = new FileNameTerms(Stream.of(options.sizeKeys(), options.noiseKeys(), ImportOptions.ROUND_KEYS)
                .flatMap(List::stream)
                .toList());
    }

    /** Empty if the filter leaves the row out, or if it has no size or no noise strength. */
    Optional<CountRow> read(CsvTable.Row row) {
        Cell cell = row.get("json_metadata");
        if (parsed.size() == MAX_PARSED) {
            parsed.clear();
        }
        Map<String, String> labels = new TreeMap<>(parsed.computeIfAbsent(cell.text(), text -> metadata(cell)));
        String decoder = row.get("decoder").text();
        if (!filter.accepts(labels, decoder)) {
            return Optional.empty();
        }
        Optional<String> sizeKey = key(cell, labels, options.sizeKeys());
        Optional<String> noiseKey = key(cell, labels, options.noiseKeys());
        if (sizeKey.isEmpty() || noiseKey.isEmpty()) {
            if (unplaced++ == 0) {
                firstUnplaced = sizeKey.isEmpty()
                        ? lacks(cell, labels, "size", options.sizeKeys(), "--size-key")
                        : lacks(cell, labels, "noise strength", options.noiseKeys(), "--noise-key");
            }
            return Optional.empty();
        }
        SweepPoint point = takePoint(cell, labels, sizeKey.get(), noiseKey.get());
        Optional<String> stated = Optional.ofNullable(labels.remove(StatsFile.VARIABLE));
        return Optional.of(new CountRow(
                origin(row, stated.isPresent()),
                labels,
                stated.orElse(Labels.lastPart(noiseKey.get())),
                decoder,
                point,
                PlainTable.counts(row, "shots", "errors"),
                CountRow.NO_MEANS));
    }

    /** Why the first row without a size or a noise strength has no place on a curve. */
    Optional<InputException> firstUnplaced() {
        return Optional.ofNullable(firstUnplaced);
    }

    long unplaced() {
        return unplaced;
    }

    private CountRow.Origin origin(CsvTable.Row row, boolean statesVariable) {
        String id = row.find("strong_id").map(Cell::text).orElse("").toLowerCase(Locale.ROOT);
        if (!statesVariable || !OUR_ID.matcher(id).matches()) {
            return new CountRow.Origin(file, row.place(), id, "");
        }
        int cut = id.length() == StatsFile.EXPERIMENT_DIGITS ? 0 : StatsFile.EXPERIMENT_DIGITS;
        return new CountRow.Origin(file, row.place(), id.substring(0, cut), id.substring(cut));
    }

    private Map<String, String> metadata(Cell cell) {
        Map<String, String> labels = new TreeMap<>();
        try {
            JsonElement json = JsonParser.parseString(cell.text());
            if (!json.isJsonNull()) {
                flatten(json.isJsonObject() ? "" : "metadata", json, labels);
            }
        } catch (JsonParseException e) {
            throw cell.error("is not valid JSON. Write it as {\"d\":5,\"p\":0.001}.");
        }
        if (labels.size() > ModelGrouping.MAX_KEYS) {
            throw cell.error("has more than " + ModelGrouping.MAX_KEYS + " keys. Remove those that are not needed.");
        }
        return placesFound(labels) == 2 ? labels : withFileNameTerms(labels);
    }

    /** Replaces by its terms each text that supplies a missing size or noise strength. */
    private Map<String, String> withFileNameTerms(Map<String, String> labels) {
        Map<String, String> best = labels;
        for (Map.Entry<String, String> label : labels.entrySet()) {
            Map<String, String> wider = new TreeMap<>(best);
            wider.remove(label.getKey());
            fileNames.of(label.getKey(), label.getValue()).forEach(wider::putIfAbsent);
            best = placesFound(wider) > placesFound(best) ? wider : best;
        }
        return best;
    }

    /** How many of the size and the noise strength these labels give. */
    private long placesFound(Map<String, String> labels) {
        return Stream.of(options.sizeKeys(), options.noiseKeys())
                .filter(names -> Labels.numericKey(labels, names).isPresent())
                .count();
    }

    private static void flatten(String key, JsonElement value, Map<String, String> labels) {
        if (value.isJsonObject()) {
            value.getAsJsonObject()
                    .asMap()
                    .forEach((name, inner) -> flatten(key.isEmpty() ? name : key + "." + name, inner, labels));
        } else {
            labels.put(key, value.isJsonPrimitive() ? Labels.canonical(value.getAsString()) : value.toString());
        }
    }

    private static Optional<String> key(Cell cell, Map<String, String> labels, List<String> names) {
        Optional<String> numeric = Labels.numericKey(labels, names);
        if (numeric.isEmpty()) {
            // Under "noise" there often stands the name of a noise model, and null stands for no value.
            Labels.keysCalled(labels, names)
                    .filter(key -> !key.equalsIgnoreCase("noise") && !"null".equals(labels.get(key)))
                    .findFirst()
                    .ifPresent(key -> {
                        throw cell.error("gives " + key + " = " + labels.get(key)
                                + ", which is not a number. Write one, with a decimal point.");
                    });
        }
        return numeric;
    }

    private static InputException lacks(
            Cell cell, Map<String, String> labels, String what, List<String> names, String flag) {
        List<String> numeric = labels.keySet().stream()
                .filter(key -> Labels.isNumber(labels.getOrDefault(key, "")))
                .toList();
        String remedy = numeric.isEmpty()
                ? "Give sinter metadata such as {\"d\":5,\"p\":0.001}, or files named like d=5,p=0.001.stim."
                : "Name its key with " + flag + "; the keys are " + String.join(", ", numeric) + ".";
        return cell.error("has no " + what + " under " + String.join(", ", names) + ". " + remedy);
    }

    /** Removes the size, the noise strength and any whole number of rounds from the labels. */
    private static SweepPoint takePoint(Cell cell, Map<String, String> labels, String sizeKey, String noiseKey) {
        if (sizeKey.equals(noiseKey)) {
            throw cell.error("gives both the size and the noise strength as " + sizeKey
                    + ". Name two keys with --size-key and --noise-key.");
        }
        double size = Double.parseDouble(labels.remove(sizeKey));
        if (size < 1 || size > CountRow.MAX_SIZE || size != Math.rint(size)) {
            throw cell.error("gives the size " + sizeKey + " = " + size + ". It must be a whole number from 1 to "
                    + CountRow.MAX_SIZE + ".");
        }
        double noise = Double.parseDouble(labels.remove(noiseKey));
        if (noise < 0 || !Double.isFinite(noise)) {
            throw cell.error("gives " + noiseKey + " = " + noise + ". It must be a finite number of 0 or more.");
        }
        int rounds = Labels.keysCalled(labels, ImportOptions.ROUND_KEYS)
                .filter(key -> labels.getOrDefault(key, "").matches("\\d{1,9}"))
                .findFirst()
                .map(key -> Integer.parseInt(labels.remove(key)))
                .orElse(0);
        return new SweepPoint((int) size, rounds, noise);
    }
}
