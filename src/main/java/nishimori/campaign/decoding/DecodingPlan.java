package nishimori.campaign.decoding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nishimori.analysis.SizeKind;
import nishimori.analysis.decoding.Ablation;
import nishimori.analysis.decoding.Outcomes;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Sweep;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.campaign.Results;
import nishimori.campaign.RunFile;
import nishimori.campaign.decoding.internal.counts.ShotCounts;
import nishimori.campaign.decoding.internal.counts.StatsFile;
import nishimori.campaign.decoding.internal.shots.DecoderRevisions;
import nishimori.campaign.decoding.internal.shots.MeasuredDecoder;
import nishimori.campaign.decoding.internal.shots.ShotPairing;
import nishimori.campaign.decoding.internal.shots.ShotSeries;
import nishimori.campaign.decoding.internal.shots.ShotSource;
import nishimori.campaign.decoding.internal.shots.ShotTotals;
import nishimori.model.Model;

/** The series that one model of a run needs, and the results that they give. */
final class DecodingPlan {
    private static final int THROUGHPUT_POINTS = 8;

    private final RunFile run;
    private final DecodingSettings settings;
    private final Model model;
    private final DecoderRevisions revisions;

    /** Whether this plan names its series as the first release did, in order to read counts from before a correction. */
    private final boolean beforeCorrections;

    private final List<ShotSource> grid = new ArrayList<>();
    private final List<Variation> variations = new ArrayList<>();

    /** One decoder at one point, with one channel at each level of the ablation. */
    private record Variation(String channel, List<ShotSeries> levels) {}

    DecodingPlan(RunFile run, DecodingSettings settings, Model model) {
        this(run, settings, model, false);
    }

    private DecodingPlan(RunFile run, DecodingSettings settings, Model model, boolean beforeCorrections) {
        this.beforeCorrections = beforeCorrections;
        revisions = new DecoderRevisions(settings.decoders().entries().stream()
                .map(DecoderList.ListedDecoder::decoder)
                .toList());
        this.run = run;
        this.settings = settings;
        this.model = model;
        run.sizes().forEach(size -> run.values().forEach(value -> grid.add(source(model, size, value))));
        for (String channel : settings.ablation().isEmpty() ? List.<String>of() : model.channels()) {
            List<Model> variants = settings.ablation().stream()
                    .map(level -> model.withChannel(channel, level))
                    .toList();
            for (ShotSource base : grid) {
                List<ShotSource> sources = variants.stream()
                        .map(variant -> source(
                                variant, base.point().size(), base.point().p()))
                        .toList();
                settings.decoders()
                        .entries()
                        .forEach(entry -> variations.add(new Variation(
                                channel,
                                sources.stream()
                                        .map(source -> series(source, entry))
                                        .toList())));
            }
        }
    }

    Model model() {
        return model;
    }

    /** The run's own sizes and values. */
    List<ShotSource> grid() {
        return grid;
    }

    /** The series that are known from the start. In a search, the grid belongs to the searches instead. */
    List<ShotSeries> fixedSeries() {
        List<ShotSeries> all = new ArrayList<>(settings.search().isPresent() ? List.of() : gridSeries());
        variations.forEach(variation -> all.addAll(variation.levels()));
        return all;
    }

    /** Each decoder's search; none if the run has a fixed grid. */
    Map<MeasuredDecoder, SearchReplay> searches(Results done) {
        Map<MeasuredDecoder, SearchReplay> searches = new LinkedHashMap<>();
        settings.search()
                .ifPresent(goal -> settings.decoders().entries().forEach(entry -> {
                    SearchReplay.SeriesFactory factory = (size, value, shots) -> series(
                            source(model, size, value),
                            entry.decoder(),
                            new ShotSeries.Extent(shots, ShotSeries.NEVER, true));
                    searches.put(
                            entry.decoder(),
                            new SearchReplay(
                                    goal,
                                    run.values(),
                                    run.sizes(),
                                    entry.shots().at(0),
                                    factory,
                                    rates -> sweepOf(rates, Map.of()),
                                    done));
                }));
        return searches;
    }

    /** Each decoder at the largest size, on values spread over the sweep. */
    List<ThroughputTask.Trial> throughputTrials() {
        int values = run.values().size();
        int count = Math.min(THROUGHPUT_POINTS, values);
        List<ShotSource> sources = IntStream.range(0, count)
                .mapToObj(i -> grid.get(grid.size() - 1 - i * values / count))
                .toList();
        return settings.decoders().entries().stream()
                .map(entry -> new ThroughputTask.Trial(entry.decoder(), sources))
                .toList();
    }

    /**
     * The plan that reads this one's counts from before a correction, if there are such counts, and none from after it.
     * So an old folder still gives its results, and no table ever holds both kinds.
     */
    Optional<DecodingPlan> superseded(Results done) {
        DecodingPlan earlier = new DecodingPlan(run, settings, model, true);
        List<ShotSeries> then = earlier.allSeries(done);
        List<ShotSeries> now = allSeries(done);
        return hasOwnCounts(then, now, done) && !hasOwnCounts(now, then, done)
                ? Optional.of(earlier)
                : Optional.empty();
    }

    /** The rates that are finished or under way, paired where decoders share a point. */
    Sweep sweep(Results done) {
        List<Rate> rates = new ArrayList<>();
        Map<SweepPoint, ShotPairing> pairings = new HashMap<>();
        for (ShotSeries series : sweptSeries(done)) {
            ShotSeries.StoredChunks progress = series.progress(done);
            series.rate(progress).ifPresent(rate -> {
                rates.add(rate);
                pairings.computeIfAbsent(rate.point(), point -> new ShotPairing(done))
                        .add(series, progress.chunks());
            });
        }
        for (ShotSource source : settings.decoders().exact().isPresent() ? grid : List.<ShotSource>of()) {
            ExactTask task = new ExactTask(source, "");
            done.find(task.id()).flatMap(task::rate).ifPresent(rates::add);
        }
        Map<SweepPoint, Outcomes> paired = new HashMap<>();
        for (SweepPoint point : List.copyOf(pairings.keySet())) {
            paired.put(point, Objects.requireNonNull(pairings.remove(point)).outcomes());
        }
        return sweepOf(rates, paired);
    }

    /** The sizes of most of our own codes are lengths, but those in the names of users' files may be anything. */
    private Sweep sweepOf(List<Rate> rates, Map<SweepPoint, Outcomes> paired) {
        SizeKind usual = model.sizeIsLabel()
                ? SizeKind.LABEL
                : grid.get(0).files().isEmpty() ? SizeKind.LENGTH : SizeKind.UNSTATED;
        return new Sweep(
                model.name(),
                model.variable().key(),
                rates,
                paired,
                settings.sizeKind().orElse(usual));
    }

    /** The counts behind the sweep, with those of points at which every shot was discarded. */
    List<StatsFile.StatsRow> counts(Results done) {
        List<StatsFile.StatsRow> rows = new ArrayList<>();
        for (ShotSeries series : sweptSeries(done)) {
            ShotTotals totals = series.progress(done).totals();
            SweepPoint point = series.source().point();
            // Sinter's plots divide by the rounds, so perfect measurements count as one.
            int rounds = model.hasRounds() ? point.rounds() : 1;
            if (totals.shots() + totals.discards() > 0) {
                rows.add(new StatsFile.StatsRow(
                        model.name(),
                        model.variable().key(),
                        new SweepPoint(point.size(), rounds, point.p()),
                        series.decoder().label(),
                        new ShotCounts(totals.shots(), totals.errors(), totals.discards(), totals.nanos() / 1e9),
                        series.experiment(),
                        run.seed()));
            }
        }
        return rows;
    }

    /** Those that have a rate at every level. */
    List<Ablation> ablations(Results done) {
        List<Ablation> ablations = new ArrayList<>();
        for (Variation variation : variations) {
            List<Rate> rates = variation.levels().stream()
                    .flatMap(series -> series.rate(series.progress(done)).stream())
                    .toList();
            if (rates.size() == variation.levels().size()) {
                ablations.add(new Ablation(variation.channel(), settings.ablation(), rates));
            }
        }
        return ablations;
    }

    private List<ShotSeries> sweptSeries(Results done) {
        return settings.search().isEmpty()
                ? gridSeries()
                : searches(done).values().stream()
                        .flatMap(search -> search.latest().stream())
                        .toList();
    }

    /** Each decoder at each point of the grid. */
    List<ShotSeries> gridSeries() {
        return settings.decoders().entries().stream()
                .flatMap(entry -> grid.stream().map(source -> series(source, entry)))
                .toList();
    }

    private ShotSeries series(ShotSource source, DecoderList.ListedDecoder entry) {
        boolean steered = settings.maxErrors() != ShotSeries.NEVER;
        return series(
                source,
                entry.decoder(),
                new ShotSeries.Extent(entry.shots().at(source.point().size()), settings.maxErrors(), steered));
    }

    private ShotSeries series(ShotSource source, MeasuredDecoder decoder, ShotSeries.Extent extent) {
        return new ShotSeries(source, decoder, beforeCorrections ? 0 : revisions.of(decoder, source), extent);
    }

    private List<ShotSeries> allSeries(Results done) {
        return Stream.concat(
                        fixedSeries().stream(),
                        searches(done).values().stream().flatMap(search -> search.history().stream()))
                .toList();
    }

    /** Whether any series has counts, of those that the other list has under no such name. */
    private static boolean hasOwnCounts(List<ShotSeries> list, List<ShotSeries> other, Results done) {
        Set<String> shared = other.stream().map(ShotSeries::name).collect(Collectors.toSet());
        return list.stream()
                .anyMatch(series -> !shared.contains(series.name())
                        && !series.progress(done).chunks().isEmpty());
    }

    private ShotSource source(Model of, int size, double value) {
        ShotSource source = ShotSource.of(run.seed(), of, size, run.rounds(size), value);
        return beforeCorrections ? source.beforeCorrections() : source;
    }
}
