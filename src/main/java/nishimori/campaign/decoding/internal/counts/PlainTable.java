package nishimori.campaign.decoding.internal.counts;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.input.Cell;
import nishimori.input.CsvTable;
import nishimori.input.InputException;
import nishimori.input.Notation;

/**
 * Reads a table with one column each for the size, the noise strength, the shots and the errors. Its columns of text are
 * labels. Other columns of numbers are not, since most of them are results.
 */
final class PlainTable {
    private static final String SHOTS = "shots|num_shots|trials|samples";
    private static final String ERRORS = "errors|num_errors|logical_errors|failures|fails";
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand |sub)?totals?:?|sum:?");

    private final Path file;
    private final String firstColumn;
    private final String size;
    private final String noise;
    private final String errors;
    private final List<String> textColumns;

    /** The columns by which such a table is known. */
    static List<String> columns(ImportOptions options) {
        return List.of(SHOTS, String.join("|", options.sizeKeys()), String.join("|", options.noiseKeys()));
    }

    PlainTable(Path file, CsvTable table, ImportOptions options) {
        this.file = file;
        List<String> named = namedColumns(table);
        firstColumn = named.get(0);
        textColumns = named.stream()
                .filter(column -> !column.equalsIgnoreCase("decoder") && holdsOnlyText(table, column))
                .toList();
        size = String.join("|", options.sizeKeys());
        List<String> noises = options.noiseKeys().stream().filter(table::has).toList();
        noise = noises.stream()
                .filter(column -> !holdsOnlyText(table, column))
                .findFirst()
                .orElse(noises.get(0));
        errors = options.errorsColumn().orElse(ERRORS);
        if (!table.has(errors)) {
            List<String> likely = named.stream()
                    .filter(column -> column.toLowerCase(Locale.ROOT).matches(".*(fail|err).*"))
                    .toList();
            throw InputException.at(
                    file.toString(),
                    "there is no column called " + errors.replace("|", ", ") + ". Name the one that counts the failed"
                            + " shots with --errors-column: one of "
                            + String.join(", ", likely.isEmpty() ? named : likely) + ".");
        }
    }

    /** Whether this is the row of sums that a spreadsheet puts under a table. */
    boolean isTotal(CsvTable.Row row) {
        return row.find(firstColumn)
                .filter(cell -> TOTAL.matcher(cell.text()).matches())
                .isPresent();
    }

    CountRow read(CsvTable.Row row, String decoder) {
        Map<String, String> labels = new TreeMap<>();
        for (String column : textColumns) {
            row.find(column).ifPresent(cell -> labels.put(column.toLowerCase(Locale.ROOT), cell.text()));
        }
        Cell strength = row.get(noise);
        if (strength.number() < 0) {
            throw strength.error("is negative. Give a noise strength of 0 or more.");
        }
        long rounds = row.find(String.join("|", ImportOptions.ROUND_KEYS))
                .map(cell -> cell.whole(0, Integer.MAX_VALUE))
                .orElse(0L);
        return new CountRow(
                CountRow.Origin.withoutId(file, row.place()),
                labels,
                noise,
                decoder,
                new SweepPoint((int) row.get(size).whole(1, CountRow.MAX_SIZE), (int) rounds, strength.number()),
                counts(row, SHOTS, errors),
                CountRow.NO_MEANS);
    }

    /** The counts of a row, whose shots include any {@code discards}, as in sinter. */
    static ShotCounts counts(CsvTable.Row row, String shotsColumn, String errorsColumn) {
        long shots = row.get(shotsColumn).whole(0, CountRow.MAX_SHOTS);
        long discards = row.find("discards").map(cell -> cell.whole(0, shots)).orElse(0L);
        double seconds =
                row.find("seconds").map(Cell::number).filter(s -> s > 0).orElse(Double.NaN);
        return new ShotCounts(shots - discards, row.get(errorsColumn).whole(0, shots - discards), discards, seconds);
    }

    /** Every cell that is filled in, by its column. */
    static Map<String, String> cells(CsvTable table, CsvTable.Row row) {
        Map<String, String> cells = new TreeMap<>();
        namedColumns(table).forEach(column -> row.find(column).ifPresent(cell -> cells.put(column, cell.text())));
        return cells;
    }

    private static List<String> namedColumns(CsvTable table) {
        return table.columns().stream().filter(name -> !name.isBlank()).toList();
    }

    private static boolean holdsOnlyText(CsvTable table, String column) {
        return table.rows().stream()
                .flatMap(row -> row.find(column).stream())
                .map(Cell::text)
                .noneMatch(text -> text.matches("(?i)nan|[-+]?inf(inity)?")
                        || Notation.POINT.parse(text).isPresent()
                        || Notation.COMMA.parse(text).isPresent());
    }
}
