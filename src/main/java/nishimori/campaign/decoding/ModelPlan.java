package nishimori.campaign.decoding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import nishimori.analysis.decoding.Ablation;
import nishimori.analysis.decoding.Outcomes;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Sweep;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.campaign.Results;
import nishimori.campaign.RunFile;
import nishimori.model.Model;

/** The series that one model of a run needs, and the results that they give. */
final class ModelPlan {
    private static final int THROUGHPUT_SITES = 8;

    private final RunFile run;
    private final DecodingSettings settings;
    private final Model model;
    private final List<Site> grid = new ArrayList<>();
    private final List<Variation> variations = new ArrayList<>();

    /** One decoder at one point, with one channel at each level of the ablation. */
    private record Variation(String channel, List<ShotSeries> levels) {}

    ModelPlan(RunFile run, DecodingSettings settings, Model model) {
        this.run = run;
        this.settings = settings;
        this.model = model;
        run.sizes().forEach(size -> run.values().forEach(value -> grid.add(site(model, size, value))));
        for (String channel : settings.ablation().isEmpty() ? List.<String>of() : model.channels()) {
            List<Model> variants = settings.ablation().stream()
                    .map(level -> model.withChannel(channel, level))
                    .toList();
            for (Site base : grid) {
                List<Site> sites = variants.stream()
                        .map(variant ->
                                site(variant, base.point().size(), base.point().p()))
                        .toList();
                settings.lineup()
                        .entries()
                        .forEach(entry -> variations.add(new Variation(
                                channel,
                                sites.stream().map(site -> series(site, entry)).toList())));
            }
        }
    }

    Model model() {
        return model;
    }

    /** The run's own sizes and values. */
    List<Site> grid() {
        return grid;
    }

    /** The series that are known from the start. In a search, the grid belongs to the searches instead. */
    List<ShotSeries> fixedSeries() {
        List<ShotSeries> all = new ArrayList<>(settings.search().isPresent() ? List.of() : gridSeries());
        variations.forEach(variation -> all.addAll(variation.levels()));
        return all;
    }

    /** Each decoder's search; none if the run has a fixed grid. */
    Map<Contestant, SearchRun> searches(Results done) {
        Map<Contestant, SearchRun> searches = new LinkedHashMap<>();
        settings.search()
                .ifPresent(goal -> settings.lineup().entries().forEach(entry -> {
                    SearchRun.SeriesSource source = (size, value, shots) -> new ShotSeries(
                            site(model, size, value),
                            entry.contestant(),
                            new ShotSeries.Extent(shots, ShotSeries.NEVER, true));
                    searches.put(
                            entry.contestant(),
                            new SearchRun(
                                    goal,
                                    run.values(),
                                    run.sizes(),
                                    entry.shots().at(0),
                                    source,
                                    done));
                }));
        return searches;
    }

    /** Each decoder at the largest size, on values spread over the sweep. */
    List<ThroughputTask.Trial> throughputTrials() {
        int values = run.values().size();
        int count = Math.min(THROUGHPUT_SITES, values);
        List<Site> sites = IntStream.range(0, count)
                .mapToObj(i -> grid.get(grid.size() - 1 - i * values / count))
                .toList();
        return settings.lineup().entries().stream()
                .map(entry -> new ThroughputTask.Trial(entry.contestant(), sites))
                .toList();
    }

    /** The rates that are finished or under way, paired where decoders share a point. */
    Sweep sweep(Results done) {
        List<ShotSeries> all = settings.search().isEmpty()
                ? gridSeries()
                : searches(done).values().stream()
                        .flatMap(search -> search.latest().stream())
                        .toList();
        List<Rate> rates = new ArrayList<>();
        Map<SweepPoint, Pairing> pairings = new HashMap<>();
        for (ShotSeries series : all) {
            ShotSeries.Progress progress = series.progress(done);
            series.rate(progress).ifPresent(rate -> {
                rates.add(rate);
                pairings.computeIfAbsent(rate.point(), point -> new Pairing(done))
                        .add(series, progress.chunks());
            });
        }
        for (Site site : settings.lineup().exact().isPresent() ? grid : List.<Site>of()) {
            ExactTask task = new ExactTask(site, "");
            done.find(task.id()).map(task::rate).ifPresent(rates::add);
        }
        Map<SweepPoint, Outcomes> paired = new HashMap<>();
        for (SweepPoint point : List.copyOf(pairings.keySet())) {
            paired.put(point, Objects.requireNonNull(pairings.remove(point)).outcomes());
        }
        return new Sweep(model.name(), model.variable().key(), rates, paired);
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

    private List<ShotSeries> gridSeries() {
        return settings.lineup().entries().stream()
                .flatMap(entry -> grid.stream().map(site -> series(site, entry)))
                .toList();
    }

    private ShotSeries series(Site site, Lineup.Entry entry) {
        boolean steered = settings.maxErrors() != ShotSeries.NEVER;
        return new ShotSeries(
                site,
                entry.contestant(),
                new ShotSeries.Extent(entry.shots().at(site.point().size()), settings.maxErrors(), steered));
    }

    private Site site(Model of, int size, double value) {
        return Site.of(run.seed(), of, size, run.rounds(size), value);
    }
}
