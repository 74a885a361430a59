package nishimori.campaign.decoding.internal.counts;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import nishimori.input.InputException;

/** The conditions of {@code --where}. A row must meet those of every key, and any one of those of the same key. */
final class RowFilter {
    private static final String DECODER = "decoder";
    private static final int MAX_LISTED = 30;

    private final Map<String, Condition> conditions = new LinkedHashMap<>();
    private final Set<String> keysSeen = new TreeSet<>();
    private boolean anyAccepted;

    /** The values that one key may have, and those that rows were seen to have, for messages. */
    private static final class Condition {
        private final Set<String> wanted = new LinkedHashSet<>();
        private final Set<String> met = new TreeSet<>();
        private final Set<String> seen = new LinkedHashSet<>();

        boolean accepts(String text) {
            String value = Labels.canonical(text);
            remember(seen, value);
            Optional<String> match = wanted.stream().filter(value::equals).findFirst();
            match.ifPresent(met::add);
            return match.isPresent();
        }
    }

    RowFilter(List<String> where) {
        for (String text : where) {
            int equals = text.indexOf('=');
            if (equals < 1) {
                throw new InputException("--where " + text + " is not of the form KEY=VALUE. Write it as in --where"
                        + " basis=X, and repeat the flag for more conditions.");
            }
            conditions
                    .computeIfAbsent(text.substring(0, equals).strip(), key -> new Condition())
                    .wanted
                    .add(Labels.canonical(text.substring(equals + 1).strip()));
        }
    }

    /** Whether a row with this metadata counts. The key {@code decoder} stands for that column. */
    boolean accepts(Map<String, String> labels, String decoder) {
        if (conditions.isEmpty()) {
            return true;
        }
        labels.keySet().forEach(key -> remember(keysSeen, key));
        remember(keysSeen, DECODER);
        boolean accepted = true;
        // Every condition looks at every row, so that a refusal can list the values that there are.
        for (Map.Entry<String, Condition> entry : conditions.entrySet()) {
            Optional<String> value = entry.getKey().equalsIgnoreCase(DECODER)
                    ? Optional.of(decoder)
                    : Labels.keysCalled(labels, List.of(entry.getKey()))
                            .findFirst()
                            .map(labels::get);
            accepted &= value.filter(entry.getValue()::accepts).isPresent();
        }
        anyAccepted |= accepted;
        return accepted;
    }

    /** Once all rows are read, refuses a condition that none of them met, since it is likely a slip. */
    void requireMatches(String files) {
        if (keysSeen.isEmpty()) {
            return;
        }
        conditions.forEach((key, condition) -> {
            if (condition.seen.isEmpty()) {
                throw InputException.at(
                        files,
                        "no row has the key " + key + " that --where names. The keys are " + list(keysSeen) + ".");
            }
            condition.wanted.stream()
                    .filter(value -> !condition.met.contains(value))
                    .findFirst()
                    .ifPresent(value -> {
                        throw InputException.at(
                                files,
                                "no row has " + key + "=" + value + ". Give --where one of its values: "
                                        + list(condition.seen) + ".");
                    });
        });
        if (!anyAccepted) {
            throw InputException.at(files, "no row meets all the conditions of --where together. Remove one of them.");
        }
    }

    private static void remember(Set<String> some, String text) {
        if (some.size() <= MAX_LISTED) {
            some.add(text);
        }
    }

    private static String list(Set<String> some) {
        return some.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                + (some.size() > MAX_LISTED ? " and more" : "");
    }
}
