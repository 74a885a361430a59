package nishimori.campaign.decoding.internal.counts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import nishimori.store.Csv;

/**
 * Sorts imported counts into models. Rows that differ in a label belong to different models, unless that label merely
 * follows the size or the noise, as a qubit count or a file name does.
 */
final class ModelGrouping {
    private final List<CountRow> counts;
    private final boolean roundsPerSize;
    private final Set<String> telling = new TreeSet<>();

    private ModelGrouping(List<CountRow> counts) {
        this.counts = counts;
        roundsPerSize = distinct(ModelGrouping::roundsPerSize)
                < distinct(count -> count.point().rounds());
        counts.forEach(count -> telling.addAll(labels(count).keySet()));
        long experiments = distinct(this::experiment);
        for (String key : List.copyOf(telling)) {
            if (follows(key, count -> count.point().size())
                    || follows(key, count -> count.point().p())
                    || distinct(count -> label(count, key)) == 1) {
                telling.remove(key);
                if (distinct(this::experiment) < experiments) {
                    telling.add(key);
                }
            }
        }
    }

    /** The counts by the name of their model: their {@code model} label or else the default, and the other labels. */
    static Map<String, List<CountRow>> of(List<CountRow> counts, String unnamed) {
        Map<List<String>, List<CountRow>> named = counts.stream()
                .collect(Collectors.groupingBy(
                        count -> List.of(count.labels().getOrDefault(CountRow.MODEL, unnamed), count.variable()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        Map<String, List<CountRow>> models = new LinkedHashMap<>();
        named.forEach((key, group) -> {
            boolean ambiguous = named.keySet().stream()
                            .filter(other -> other.get(0).equals(key.get(0)))
                            .count()
                    > 1;
            String name = ambiguous ? key.get(0) + " over " + key.get(1) : key.get(0);
            ModelGrouping grouping = new ModelGrouping(group);
            group.forEach(count -> models.computeIfAbsent(name + grouping.suffix(count), model -> new ArrayList<>())
                    .add(count));
        });
        return models;
    }

    private String suffix(CountRow count) {
        return telling.stream().map(key -> " " + key + "=" + label(count, key)).collect(Collectors.joining());
    }

    private Object experiment(CountRow count) {
        return List.of(
                suffix(count),
                count.decoder(),
                count.point().size(),
                count.point().p());
    }

    /** Whether each value of a label goes with just one value of the other quantity. */
    private boolean follows(String key, Function<CountRow, Object> other) {
        return distinct(count -> label(count, key))
                == distinct(count -> List.of(label(count, key), other.apply(count)));
    }

    private String label(CountRow count, String key) {
        return labels(count).getOrDefault(key, "none");
    }

    private Map<String, String> labels(CountRow count) {
        Map<String, String> labels = new HashMap<>(count.labels());
        if (roundsPerSize) {
            labels.put("rounds/size", roundsPerSize(count));
        } else {
            labels.put("rounds", String.valueOf(count.point().rounds()));
        }
        return labels;
    }

    private static String roundsPerSize(CountRow count) {
        return Csv.number((double) count.point().rounds() / count.point().size());
    }

    private long distinct(Function<CountRow, Object> property) {
        return counts.stream().map(property).distinct().count();
    }
}
