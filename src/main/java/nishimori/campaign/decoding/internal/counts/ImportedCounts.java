package nishimori.campaign.decoding.internal.counts;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import nishimori.analysis.decoding.OptimalThreshold;
import nishimori.analysis.decoding.Outcomes;
import nishimori.analysis.decoding.Sweep;
import nishimori.input.CsvTable;
import nishimori.input.InputException;

/** The rows of files that sinter or LiDMaS+ wrote, added up and sorted into one sweep for each model. */
public final class ImportedCounts {
    /** The most sizes of one model. Every pair of them is resampled. */
    public static final int MAX_SIZES = 64;

    /** The most models times decoders. Each has its own fits and figures. */
    static final int MAX_CURVE_FAMILIES = 256;

    private static final String SAME_SHOTS = "Some rows come from runs with one seed, and so hold the same shots. The"
            + " longest of each counts. Give each run a seed of its own to add them up.";

    private final List<Path> files;
    private final Optional<String> sizeKey;
    private final Optional<String> noiseKey;
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, String> spellings = new HashMap<>();
    private final List<Sweep> sweeps = new ArrayList<>();

    /**
     * Reads the files. A file that is named twice counts once.
     *
     * @param sizeKey the key of sinter's metadata that holds the size, if it is not a usual one
     * @param noiseKey the same for the noise strength
     */
    public ImportedCounts(List<Path> paths, Optional<String> sizeKey, Optional<String> noiseKey) {
        this.sizeKey = sizeKey;
        this.noiseKey = noiseKey;
        Map<Path, Path> distinct = new LinkedHashMap<>();
        paths.forEach(path -> distinct.putIfAbsent(path.toAbsolutePath().normalize(), path));
        files = List.copyOf(distinct.values());
        Map<Object, CountRow> counts = new LinkedHashMap<>();
        Map<String, CountRow> ours = new LinkedHashMap<>();
        files.forEach(file -> read(file, counts, ours));
        ours.values().forEach(count -> counts.merge(count.experiment(), count, CountRow::plus));
        if (counts.isEmpty()) {
            throw InputException.at(names(), "there is no row with any shots. Check that the run has written some.");
        }
        Map<String, List<CountRow>> models =
                ModelGrouping.of(List.copyOf(counts.values()), files.size() == 1 ? stem(files.get(0)) : "counts");
        models.forEach((model, rows) -> sweeps.add(new Sweep(
                model, rows.get(0).variable(), rows.stream().map(CountRow::rate).toList(), Map.of())));
        checkLimits();
        sweeps.stream()
                .flatMap(sweep -> sweep.decoders().stream())
                .filter(OptimalThreshold::isOptimal)
                .distinct()
                .forEach(name -> warnings.add("These counts of " + name + " give only the upper bound on the optimal"
                        + " rate, whose curves cross early. Analyse the run's folder for both bounds."));
    }

    public List<Path> files() {
        return files;
    }

    public List<Sweep> sweeps() {
        return List.copyOf(sweeps);
    }

    /** The same counts, as {@code stats.csv} holds them. */
    public List<StatsFile.Row> stats() {
        return sweeps.stream()
                .flatMap(sweep -> sweep.rates().stream()
                        .map(rate -> new StatsFile.Row(
                                sweep.model(),
                                sweep.variable(),
                                rate.point(),
                                rate.decoder(),
                                new ShotCounts(
                                        rate.shots(),
                                        rate.errors(),
                                        0,
                                        rate.diagnostics().seconds() * rate.shots()),
                                names(),
                                0)))
                .toList();
    }

    /** What a reader of the results must be told about the files. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Adds a file's rows to the counts by experiment, or to {@code ours} by id if a run of ours wrote them. */
    private void read(Path file, Map<Object, CountRow> counts, Map<String, CountRow> ours) {
        CsvTable table = CsvTable.readAny(file, List.of(SinterFile.COLUMNS, LidmasFile.COLUMNS));
        warnings.addAll(table.warnings());
        boolean sinter = table.has(SinterFile.COLUMNS.toArray(String[]::new));
        boolean stemTells =
                files.stream().filter(other -> stem(other).equals(stem(file))).count() == 1;
        for (CsvTable.Row row : table.rows()) {
            CountRow count = sinter
                    ? SinterFile.read(row, sizeKey, noiseKey)
                    : LidmasFile.read(row, stemTells ? stem(file) : file.toString());
            count = count.withDecoder(firstSpelling(count.decoder()));
            Optional<String> id = sinter ? SinterFile.idOfOurShots(row) : Optional.empty();
            if (count.shots() > 0 && id.isPresent()) {
                ours.merge(id.get(), count, this::longer);
            } else if (count.shots() > 0) {
                counts.merge(count.experiment(), count, sinter ? CountRow::plus : ImportedCounts::refuseRepeat);
            }
        }
    }

    private CountRow longer(CountRow first, CountRow second) {
        if (!warnings.contains(SAME_SHOTS)) {
            warnings.add(SAME_SHOTS);
        }
        return second.shots() > first.shots() ? second : first;
    }

    /** Names that differ only as typing makes them differ are one decoder. */
    private String firstSpelling(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return spellings.computeIfAbsent(plain.replaceFirst("\\.$", ""), key -> name);
    }

    // Sinter appends more shots as more rows. A repeat from LiDMaS+ is another decoder, or the same seed.
    private static CountRow refuseRepeat(CountRow first, CountRow second) {
        throw InputException.at(
                second.place(),
                "this row repeats the point of " + first.place() + ". Keep one of them, or tell them apart in a column"
                        + " called decoder.");
    }

    private void checkLimits() {
        int families =
                sweeps.stream().mapToInt(sweep -> sweep.decoders().size()).sum();
        if (families > MAX_CURVE_FAMILIES) {
            throw InputException.at(
                    names(),
                    "there are " + families + " pairs of model and decoder, and the limit is " + MAX_CURVE_FAMILIES
                            + ". Split the file, or remove metadata that differs from row to row.");
        }
        for (Sweep sweep : sweeps) {
            if (sweep.sizes().size() > MAX_SIZES || sweep.decoders().size() > Outcomes.MAX_DECODERS) {
                throw InputException.at(
                        names(),
                        sweep.model() + " has " + sweep.sizes().size() + " sizes and "
                                + sweep.decoders().size()
                                + " decoders, and the limits are " + MAX_SIZES + " and " + Outcomes.MAX_DECODERS
                                + ". Split the file.");
            }
        }
    }

    /** The files, as a list for a sentence. */
    public String names() {
        return String.join(", ", files.stream().map(Path::toString).toList());
    }

    /** A file's name without its extension. */
    public static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }
}
