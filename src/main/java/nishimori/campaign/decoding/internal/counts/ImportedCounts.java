package nishimori.campaign.decoding.internal.counts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import nishimori.analysis.decoding.OptimalThreshold;
import nishimori.analysis.decoding.Outcomes;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Sweep;
import nishimori.input.Cell;
import nishimori.input.CsvTable;
import nishimori.input.InputException;

/**
 * The rows of files that other programs wrote, as one sweep for each model. The rows are read and filtered, added up in a
 * {@link CountPool}, and sorted by a {@link ModelGrouping}.
 */
public final class ImportedCounts {
    /** The most sizes of one model. Every pair of them is resampled. */
    public static final int MAX_SIZES = 64;

    /** The most models times decoders. Each has its own fits and figures. */
    static final int MAX_CURVE_FAMILIES = 256;

    private final List<Path> files;
    private final ImportOptions options;
    private final List<String> warnings = new ArrayList<>();
    private final ModelGrouping grouping;
    private final List<Sweep> sweeps = new ArrayList<>();

    /** Reads the files. A file that is named twice counts once. */
    public ImportedCounts(List<Path> paths, ImportOptions options) {
        this(paths, options, Runtime.getRuntime().maxMemory());
    }

    ImportedCounts(List<Path> paths, ImportOptions options, long memory) {
        this.options = options;
        Map<Path, Path> distinct = new LinkedHashMap<>();
        paths.forEach(path -> distinct.putIfAbsent(path.toAbsolutePath().normalize(), path));
        files = List.copyOf(distinct.values());
        List<CountRow> rows = DecoderNames.withOptions(withoutIgnoredKeys(new FileReading(memory).totals()));
        grouping = new ModelGrouping(rows, files.size() == 1 ? stem(files.get(0)) : "counts");
        grouping.models().forEach(this::addSweep);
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
    public List<StatsFile.StatsRow> stats() {
        List<StatsFile.StatsRow> stats = new ArrayList<>();
        grouping.models().forEach((model, rows) -> rows.forEach(row -> stats.add(row.inStats(model))));
        return stats;
    }

    /** The keys of the metadata that were taken to follow the size or the noise, and so to separate no models. */
    public Set<String> followingKeys() {
        return grouping.followers();
    }

    /** What a reader of the results must be told about the files. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** One pass over the files. */
    private final class FileReading {
        private final RowFilter filter = new RowFilter(options.where());
        private final CountPool pool = new CountPool(warnings::add);
        private final DecoderNames decoders = new DecoderNames();
        private final List<InputException> unplaced = new ArrayList<>();
        private final ImportMemory memory;
        private long tableBytes;

        FileReading(long heap) {
            memory = new ImportMemory(heap);
        }

        List<CountRow> totals() {
            files.forEach(this::read);
            filter.requireMatches(names());
            if (pool.size() == 0) {
                throw unplaced.isEmpty()
                        ? InputException.at(
                                names(), "there is no row with any shots. Check that the run has written some.")
                        : unplaced.get(0);
            }
            return pool.totals();
        }

        private void read(Path file) {
            tableBytes = memory.checkTable(file, pool.size());
            CsvTable table = CsvTable.readAny(
                    file, List.of(SinterFile.COLUMNS, LidmasFile.COLUMNS, PlainTable.columns(options)));
            warnings.addAll(table.warnings());
            if (table.has(SinterFile.COLUMNS.toArray(String[]::new))) {
                readSinter(file, table);
            } else {
                readColumns(file, table);
            }
        }

        private void readSinter(Path file, CsvTable table) {
            SinterFile sinter = new SinterFile(file, options, filter);
            table.rows().forEach(row -> sinter.read(row).flatMap(this::admit).ifPresent(pool::add));
            sinter.firstUnplaced().ifPresent(reason -> {
                unplaced.add(reason);
                warnings.add((sinter.unplaced() == 1
                                ? "One row was left out. "
                                : sinter.unplaced() + " rows were left out. The first is ")
                        + reason.getMessage());
            });
        }

        private void readColumns(Path file, CsvTable table) {
            Optional<PlainTable> plain = table.has(LidmasFile.COLUMNS.toArray(String[]::new))
                    ? Optional.empty()
                    : Optional.of(new PlainTable(file, table, options));
            boolean stemTells = files.stream()
                            .filter(other -> stem(other).equals(stem(file)))
                            .count()
                    == 1;
            for (CsvTable.Row row : table.rows()) {
                String decoder = row.find("decoder").map(Cell::text).orElse(stemTells ? stem(file) : file.toString());
                if (plain.isPresent() && plain.get().isTotal(row)) {
                    warnings.add(row.place() + ": this row is a total of others, and was left out.");
                } else if (options.where().isEmpty() || filter.accepts(PlainTable.cells(table, row), decoder)) {
                    admit(plain.isPresent() ? plain.get().read(row, decoder) : LidmasFile.read(file, row, decoder))
                            .ifPresent(pool::addOnce);
                }
            }
        }

        /** Empty for a row without shots. */
        private Optional<CountRow> admit(CountRow row) {
            memory.checkPoints(row, pool.size(), tableBytes);
            return row.counts().drawn() == 0
                    ? Optional.empty()
                    : Optional.of(row.withDecoder(decoders.firstSpelling(row.decoder())));
        }
    }

    /** Rows that differ only in those keys add up, though their ids differ: sinter's ids cover the metadata. */
    private List<CountRow> withoutIgnoredKeys(List<CountRow> rows) {
        List<String> ignored = options.ignoredKeys();
        for (String name : ignored) {
            if (!isRounds(name)
                    && rows.stream()
                            .allMatch(row -> Labels.keysCalled(row.labels(), List.of(name))
                                    .findAny()
                                    .isEmpty())) {
                warnings.add("--ignore-key " + name + " has no effect, since no row has such a label. The size and"
                        + " the noise strength cannot be ignored.");
            }
        }
        if (ignored.isEmpty()) {
            return rows;
        }
        boolean keepsRounds = ignored.stream().noneMatch(ImportedCounts::isRounds);
        List<CountRow> stripped = new ArrayList<>();
        for (CountRow row : rows) {
            Map<String, String> labels = new TreeMap<>(row.labels());
            Labels.keysCalled(row.labels(), ignored).forEach(labels::remove);
            stripped.add(
                    row.withLabels(labels).withRounds(keepsRounds ? row.point().rounds() : 0));
        }
        return CountPool.merged(stripped, CountRow::description, CountRow::plus);
    }

    private static boolean isRounds(String key) {
        return ImportOptions.ROUND_KEYS.stream().anyMatch(Labels.lastPart(key)::equalsIgnoreCase);
    }

    private void addSweep(String model, List<CountRow> rows) {
        List<Rate> rates = rows.stream()
                .filter(row -> row.counts().kept() > 0)
                .map(CountRow::rate)
                .toList();
        if (!rates.isEmpty()) {
            sweeps.add(new Sweep(model, rows.get(0).variable(), rates, Map.of(), options.sizeKind()));
        }
    }

    private void checkLimits() {
        int families =
                sweeps.stream().mapToInt(sweep -> sweep.decoders().size()).sum();
        if (families > MAX_CURVE_FAMILIES) {
            throw InputException.at(
                    names(),
                    "there are " + families + " pairs of model and decoder, and the limit is " + MAX_CURVE_FAMILIES
                            + ". The first model is \"" + sweeps.get(0).model() + "\". Choose rows with --where, or"
                            + " name a key that separates no experiments, such as a seed, with --ignore-key.");
        }
        for (Sweep sweep : sweeps) {
            if (sweep.sizes().size() > MAX_SIZES || sweep.decoders().size() > Outcomes.MAX_DECODERS) {
                throw InputException.at(
                        names(),
                        sweep.model() + " has " + sweep.sizes().size() + " sizes and "
                                + sweep.decoders().size()
                                + " decoders, and the limits are " + MAX_SIZES + " and " + Outcomes.MAX_DECODERS
                                + ". Choose rows with --where, or split the file.");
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
