package nishimori.campaign.decoding.internal.counts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import nishimori.input.InputException;

/**
 * Sorts imported counts into models. Rows that differ in a label belong to different models, unless that label merely
 * follows the size or the noise.
 *
 * <p>Whether it does is a matter of each model: 9 qubits are a patch of size 3, but a chain of size 9. So the rows are
 * split by the one key that most looks like a model's name, and each part is looked at afresh. A part is a model once all
 * its varying keys follow the point, and no decoder has two rows at one point.
 */
final class ModelGrouping {
    static final int MAX_KEYS = 256;

    private static final Comparator<LabelColumn> LIKE_A_NAME =
            Comparator.comparing(LabelColumn::isText).thenComparingDouble(LabelColumn::meanExtent);

    private final Map<String, List<CountRow>> models = new LinkedHashMap<>();
    private final Set<String> followers = new TreeSet<>();

    /** Some rows, and the terms that set them apart, such as {@code basis=X}. */
    private record RowGroup(List<String> terms, List<CountRow> rows) {}

    /** Models are named by their {@code model} label, or else {@code unnamed}, and by the labels in which they differ. */
    ModelGrouping(List<CountRow> counts, String unnamed) {
        for (List<CountRow> named :
                CountPool.grouped(counts, row -> row.labels().getOrDefault(CountRow.MODEL, unnamed))) {
            String name = named.get(0).labels().getOrDefault(CountRow.MODEL, unnamed);
            Collection<List<CountRow>> variables = CountPool.grouped(named, CountRow::variable);
            variables.forEach(rows ->
                    add(variables.size() > 1 ? name + " over " + rows.get(0).variable() : name, rows));
        }
    }

    Map<String, List<CountRow>> models() {
        return models;
    }

    /** The keys that vary within some model. */
    Set<String> followers() {
        return followers;
    }

    private void add(String name, List<CountRow> rows) {
        List<RowGroup> parts = new ArrayList<>();
        split(new RowGroup(List.of(), rows), parts);
        List<LabelColumn> telling = varying(rows).stream()
                .filter(column -> parts.stream().noneMatch(part -> column.variesIn(part.rows)))
                .toList();
        for (RowGroup part : parts) {
            Set<String> terms = new TreeSet<>(part.terms);
            telling.forEach(column -> terms.add(column.term(part.rows.get(0))));
            String full = terms.isEmpty() ? name : name + " " + String.join(" ", terms);
            // Labels with spaces in them could spell another model's name.
            while (models.putIfAbsent(full, part.rows) != null) {
                full += "'";
            }
        }
    }

    private void split(RowGroup part, List<RowGroup> finished) {
        List<LabelColumn> columns = varying(part.rows);
        Optional<LabelColumn> divider = columns.stream()
                .filter(column -> !column.followsThePoint())
                .max(LIKE_A_NAME)
                .or(() -> differingAtOnePoint(columns, part.rows).max(LIKE_A_NAME));
        if (divider.isEmpty()) {
            columns.forEach(column -> followers.add(column.name()));
            finished.add(part);
            return;
        }
        divider.get()
                .parts()
                .forEach((term, rows) -> split(
                        new RowGroup(
                                Stream.concat(part.terms.stream(), Stream.of(term))
                                        .toList(),
                                rows),
                        finished));
    }

    private static Stream<LabelColumn> differingAtOnePoint(List<LabelColumn> columns, List<CountRow> rows) {
        Collection<List<CountRow>> points = CountPool.grouped(
                rows,
                row -> List.of(row.decoder(), row.point().size(), row.point().p()));
        return columns.stream().filter(column -> points.stream().anyMatch(column::variesIn));
    }

    private static List<LabelColumn> varying(List<CountRow> rows) {
        Set<String> keys = new TreeSet<>();
        for (CountRow row : rows) {
            keys.addAll(row.labels().keySet());
            if (keys.size() > MAX_KEYS) {
                throw InputException.at(
                        row.place(),
                        "the rows up to here have more than " + MAX_KEYS
                                + " different keys. Choose some of them with --where.");
            }
        }
        return Stream.concat(keys.stream(), Stream.of(LabelColumn.ROUNDS))
                .map(key -> new LabelColumn(key, rows))
                .filter(LabelColumn::varies)
                .toList();
    }
}
