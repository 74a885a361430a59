package nishimori.campaign.decoding.internal.counts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import nishimori.input.InputException;

/**
 * Adds up the rows that hold more shots of one experiment, and no others. Rows that are described alike may also be the
 * very same shots, if they have one seed, or different experiments, if their ids differ.
 */
final class CountPool {
    /** The label that tells apart the files of experiments which nothing else does. */
    private static final String FILE = "from";

    private final Map<Object, CountRow> rows = new LinkedHashMap<>();
    private final Consumer<String> warnings;
    private boolean warnedOfSameShots;

    CountPool(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    int size() {
        return rows.size();
    }

    /** Takes a row of sinter's, which appends more shots as more rows. */
    void add(CountRow row) {
        rows.merge(key(row), row, row.origin().seed().isEmpty() ? CountRow::plus : this::longerOfSameShots);
    }

    /** Takes a row of a table without ids. There, a repeat may be another decoder, or the same seed. */
    void addOnce(CountRow row) {
        rows.merge(key(row), row, (first, second) -> {
            throw InputException.at(
                    second.place(),
                    "this row repeats the point of " + first.place() + ". Keep one of them, choose with --where, or"
                            + " tell them apart in a column called decoder.");
        });
    }

    /** One row for each description. */
    List<CountRow> totals() {
        List<CountRow> experiments =
                merged(rows.values(), row -> List.of(row.description(), experiment(row)), CountRow::plus);
        List<CountRow> separated = new ArrayList<>();
        grouped(experiments, row -> row.labels().getOrDefault(CountRow.MODEL, ""))
                .forEach(model -> separated.addAll(separatedByFile(model)));
        List<List<CountRow>> clashes = clashes(separated);
        if (!clashes.isEmpty()) {
            warnings.accept(describeClash(clashes.get(0)) + " They are not added up, and only the one with more shots"
                    + " counts"
                    + (clashes.size() > 1 ? ", here and at " + (clashes.size() - 1) + " more of the points" : "")
                    + ". Tell them apart in the metadata, or give them one strong_id if they are the same experiment.");
        }
        return merged(separated, CountRow::description, CountRow::orLonger);
    }

    static List<CountRow> merged(
            Collection<CountRow> rows, Function<CountRow, Object> key, BinaryOperator<CountRow> merge) {
        return List.copyOf(rows.stream()
                .collect(Collectors.toMap(key, row -> row, merge, LinkedHashMap::new))
                .values());
    }

    /** In the order of their first rows. */
    static Collection<List<CountRow>> grouped(List<CountRow> rows, Function<CountRow, Object> key) {
        return rows.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** Files that clash at most of a model's points hold sweeps of their own, and not stray rows. */
    private List<CountRow> separatedByFile(List<CountRow> model) {
        List<List<CountRow>> acrossFiles =
                clashes(model).stream().filter(clash -> files(clash).size() > 1).toList();
        if (2L * acrossFiles.size()
                <= model.stream().map(CountRow::description).distinct().count()) {
            return model;
        }
        warnings.accept(describeClash(acrossFiles.get(0)) + " Each file is therefore a model of its own.");
        return model.stream()
                .map(row -> {
                    Map<String, String> labels = new TreeMap<>(row.labels());
                    labels.merge(FILE, row.origin().file().toString(), (own, file) -> own + " " + file);
                    return row.withLabels(labels);
                })
                .toList();
    }

    private static Set<Object> files(List<CountRow> rows) {
        return rows.stream().map(row -> row.origin().file()).collect(Collectors.toSet());
    }

    private static List<List<CountRow>> clashes(List<CountRow> experiments) {
        return grouped(experiments, CountRow::description).stream()
                .filter(alike -> alike.size() > 1)
                .toList();
    }

    private static String describeClash(List<CountRow> clash) {
        return clash.get(0).place() + " and " + clash.get(1).place() + " have the same metadata and decoder, but their"
                + " strong_id says that they are different experiments.";
    }

    private CountRow longerOfSameShots(CountRow first, CountRow second) {
        if (!warnedOfSameShots) {
            warnedOfSameShots = true;
            String doubt = first.origin().experiment().isEmpty()
                    ? " Their ids are of an early form that ignores the circuit. If the circuits differ, run \"nishimori"
                            + " analyze\" on each folder first, which writes new ids."
                    : "";
            warnings.accept("Some rows, such as " + first.place() + " and " + second.place() + ", come from runs with"
                    + " one seed, and so hold the same shots. The longest of each counts. Give each run a seed of its"
                    + " own to add them up." + doubt);
        }
        return first.orLonger(second);
    }

    private static Object key(CountRow row) {
        return List.of(row.description(), experiment(row), row.origin().seed());
    }

    /** A row with a seed is never added to one without, which could hold the same shots. */
    private static Object experiment(CountRow row) {
        return List.of(row.origin().experiment(), row.origin().seed().isEmpty());
    }
}
