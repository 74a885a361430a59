package nishimori.campaign.decoding.internal.counts;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import nishimori.store.Csv;

/** The values that one key has in some rows, and what they say about the models there. The rounds count as a key. */
final class LabelColumn {
    /** The key of the rounds, which no file would use for a label. */
    static final String ROUNDS = "\0rounds";

    private static final String ABSENT = "none";
    private static final MathContext RATIO_DIGITS = new MathContext(9);

    /** Parameters of a code, which may be the same at two of its sizes. */
    private static final Set<String> CODE_PARAMETERS = Set.of("n", "k", "d", "distance");

    private final String key;
    private final List<CountRow> rows;
    /** The rows that have the key. */
    private final List<CountRow> present;

    LabelColumn(String key, List<CountRow> rows) {
        this.key = key;
        this.rows = rows;
        present = rows.stream()
                .filter(row -> key.equals(ROUNDS) || row.labels().containsKey(key))
                .toList();
    }

    String name() {
        return key.equals(ROUNDS) ? "rounds" : key;
    }

    /** A row's value as a part of a model's name. */
    String term(CountRow row) {
        return name() + "=" + value(row);
    }

    boolean varies() {
        return variesIn(rows);
    }

    boolean variesIn(List<CountRow> some) {
        return some.stream().anyMatch(row -> !value(row).equals(value(some.get(0))));
    }

    boolean isText() {
        return present.stream().anyMatch(row -> !Labels.isNumber(value(row)));
    }

    /** Whether the key only repeats the size or the noise in another form, as a qubit count or a file name does. */
    boolean followsThePoint() {
        // A word without a digit names a kind of experiment, even if each kind was run at a size of its own.
        if (!variesIn(present)
                || present.stream().anyMatch(row -> value(row).chars().noneMatch(Character::isDigit))) {
            return false;
        }
        boolean tellsSize = determines(this::value, LabelColumn::size);
        if (determines(LabelColumn::size, this::value)
                && (tellsSize || CODE_PARAMETERS.contains(key.toLowerCase(Locale.ROOT)))) {
            return true;
        }
        boolean severalPoints = distinct(present, LabelColumn::size) * distinct(present, LabelColumn::noise) > 1;
        return !key.equals(ROUNDS)
                && determines(this::value, LabelColumn::noise)
                && (determines(LabelColumn::noise, this::value) || (tellsSize && severalPoints));
    }

    /** The rows by their term: by value, or by its ratio to the size or the noise where that gathers more of a sweep. */
    Map<String, List<CountRow>> parts() {
        Map<String, List<CountRow>> byValue = groups(rows, this::term);
        if (isText()) {
            return byValue;
        }
        Map<String, List<CountRow>> byRatio =
                groups(present.stream().filter(row -> ratio(row) > 0).toList(), this::ratioTerm);
        // The sort is stable, so a tie goes to the view that needs fewer parts.
        List<Map.Entry<String, List<CountRow>>> candidates = new ArrayList<>(byValue.entrySet());
        candidates.addAll(byRatio.size() < byValue.size() ? 0 : candidates.size(), byRatio.entrySet());
        Map<String, Long> extents = new HashMap<>();
        candidates.forEach(part -> extents.put(part.getKey(), extent(part.getValue())));
        candidates.sort(Comparator.comparing(part -> -extents.getOrDefault(part.getKey(), 0L)));
        IdentityHashMap<CountRow, String> terms = new IdentityHashMap<>();
        candidates.forEach(part -> part.getValue().forEach(row -> terms.putIfAbsent(row, part.getKey())));
        Map<String, List<CountRow>> parts = groups(rows, row -> terms.getOrDefault(row, ""));
        return parts.size() > 1 ? parts : byValue;
    }

    /** The mean number of points that a part would span. A key that names models cuts few curves, and so scores high. */
    double meanExtent() {
        return parts().values().stream()
                .mapToLong(LabelColumn::extent)
                .average()
                .orElse(0);
    }

    private String value(CountRow row) {
        return key.equals(ROUNDS)
                ? String.valueOf(row.point().rounds())
                : row.labels().getOrDefault(key, ABSENT);
    }

    /** Rounds are often a multiple of the size, and other rates a multiple of the noise. 0 where there is no ratio. */
    private double ratio(CountRow row) {
        double ratio = Double.parseDouble(value(row))
                / (key.equals(ROUNDS) ? row.point().size() : row.point().p());
        return Double.isFinite(ratio)
                ? BigDecimal.valueOf(ratio).round(RATIO_DIGITS).doubleValue()
                : 0;
    }

    private String ratioTerm(CountRow row) {
        return name() + "/" + (key.equals(ROUNDS) ? "size" : row.variable()) + "=" + Csv.number(ratio(row));
    }

    private boolean determines(Function<CountRow, Object> cause, Function<CountRow, Object> effect) {
        return distinct(present, cause) == distinct(present, row -> List.of(cause.apply(row), effect.apply(row)));
    }

    private static int size(CountRow row) {
        return row.point().size();
    }

    private static double noise(CountRow row) {
        return row.point().p();
    }

    private static long extent(List<CountRow> rows) {
        return distinct(rows, LabelColumn::size) * distinct(rows, LabelColumn::noise);
    }

    private static long distinct(List<CountRow> rows, Function<CountRow, Object> property) {
        return rows.stream().map(property).distinct().count();
    }

    private static Map<String, List<CountRow>> groups(List<CountRow> rows, Function<CountRow, String> term) {
        return rows.stream().collect(Collectors.groupingBy(term, LinkedHashMap::new, Collectors.toList()));
    }
}
