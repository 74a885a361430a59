package nishimori.campaign.decoding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Search;
import nishimori.analysis.decoding.Sweep;
import nishimori.campaign.Results;
import nishimori.campaign.decoding.internal.shots.ShotSeries;
import nishimori.report.Digits;

/** One decoder's threshold search, replayed from the stored results as far as they go. */
final class SearchReplay {
    /** The id of a chunk: its series, with the size and the value, and then its last shot. */
    private static final Pattern CHUNK =
            Pattern.compile("(decoding .* L=(\\d+) r=\\d+ \\w+=([-+.\\deE]+) .*) shots \\d+-(\\d+)");

    private final Search search;
    private final List<Integer> sizes;
    private final SeriesFactory factory;
    private final Results done;
    private final Search.Goal goal;
    private final List<ShotSeries> history = new ArrayList<>();
    private List<ShotSeries> latest = List.of();

    /** Makes the series of a size and a value with so many shots. */
    interface SeriesFactory {
        ShotSeries at(int size, double value, long shots);
    }

    /** {@code asSweep} must gather rates as the run's report does, so that both judge the same interval. */
    SearchReplay(
            Search.Goal goal,
            List<Double> values,
            List<Integer> sizes,
            long shots,
            SeriesFactory factory,
            Function<List<Rate>, Sweep> asSweep,
            Results done) {
        this.goal = goal;
        this.sizes = sizes;
        this.factory = factory;
        this.done = done;
        search = new Search(goal, values, sizes.size(), shots);
        Map<Double, Long> before = Map.of();
        while (search.end().isEmpty()) {
            List<ShotSeries> stage = new ArrayList<>();
            Map<Double, Long> earlier = before;
            before = search.plan();
            before.forEach((value, count) -> sizes.forEach(size -> {
                ShotSeries series = factory.at(size, value, count);
                stage.add(series);
                if (!count.equals(earlier.get(value))) {
                    history.add(series);
                }
            }));
            List<Rate> rates = stage.stream()
                    .flatMap(series -> finished(series, done).stream())
                    .toList();
            if (rates.size() < stage.size()) {
                latest = latest.isEmpty() ? stage : latest;
                return;
            }
            latest = stage;
            search.advance(asSweep.apply(rates));
        }
    }

    /** The series of every stage so far, all of whose chunks a replay reads. */
    List<ShotSeries> history() {
        return history;
    }

    /**
     * The series of the last stage, or all that is stored if the search has not ended. A release with other rules will
     * have left the path of this replay, and its shots must not vanish from the tables.
     */
    List<ShotSeries> latest() {
        if (search.end().isPresent()) {
            return latest;
        }
        Map<String, ShotSeries> byName = new TreeMap<>();
        latest.forEach(series -> byName.put(series.name(), series));
        Comparator<ShotSeries> byShots = Comparator.comparingLong(
                series -> series.progress(done).totals().shots());
        stored().forEach(series -> byName.merge(series.name(), series, BinaryOperator.maxBy(byShots)));
        return List.copyOf(byName.values());
    }

    /** Each series of this model and decoder that has a chunk in the folder, up to its last one. */
    private List<ShotSeries> stored() {
        Map<String, Matcher> lastChunks = new HashMap<>();
        Comparator<Matcher> byEnd = Comparator.comparingLong(chunk -> Long.parseLong(chunk.group(4)));
        done.ids().stream()
                .map(CHUNK::matcher)
                .filter(Matcher::matches)
                .forEach(chunk -> lastChunks.merge(chunk.group(1), chunk, BinaryOperator.maxBy(byEnd)));
        List<ShotSeries> found = new ArrayList<>();
        lastChunks.forEach((name, chunk) -> {
            int size = Integer.parseInt(chunk.group(2));
            double value = Double.parseDouble(chunk.group(3));
            if (sizes.contains(size)
                    && search.plan().firstKey() <= value
                    && value <= search.plan().lastKey()) {
                ShotSeries series = factory.at(size, value, Long.parseLong(chunk.group(4)));
                if (series.name().equals(name)) {
                    found.add(series);
                }
            }
        });
        return found;
    }

    /** The shots that the budget has left for later stages. */
    long unplannedShots() {
        return search.end().isPresent() ? 0 : goal.budget() - search.plannedShots();
    }

    boolean succeeded() {
        return search.end().equals(Optional.of(Search.End.PRECISION));
    }

    /** How it ended, as a sentence without its subject. */
    String verdict() {
        String precision = "±" + Digits.of(goal.precision(), 3);
        String spent = search.plannedShots() + " shots at " + search.plan().size() + " values";
        return search.end()
                .map(end -> switch (end) {
                    case PRECISION -> "reached " + precision + " with " + spent + ".";
                    case BUDGET ->
                        "ran out of its budget after " + spent + ", short of " + precision
                                + ". Raise max_shots to go on.";
                    case SIZES -> "stopped short of " + precision + " after " + spent + ": " + obstacle();
                    case NO_CROSSING -> "found no crossing in its range with " + spent + ".";
                })
                .orElse("has not finished.");
    }

    private String obstacle() {
        return search.needsEffort()
                ? "the bounds on the optimal rate lie too far apart. Raise the effort, as in"
                        + " { name = \"optimal\", effort = 4 }."
                : "what is left in doubt is the drift with size. Add larger sizes, and have at least three.";
    }

    private static Optional<Rate> finished(ShotSeries series, Results done) {
        ShotSeries.StoredChunks progress = series.progress(done);
        return progress.complete() ? series.rate(progress) : Optional.empty();
    }
}
