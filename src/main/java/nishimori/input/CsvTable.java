package nishimori.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A table as a program or a spreadsheet saves it: with commas, semicolons or tabs, decimal points or commas, a title,
 * blank rows, {@code #} comments, and its header repeated.
 *
 * <p>Column names match in any letter case, ignoring spaces, hyphens and underscores. {@code "nbar|photons"} asks for
 * a column under either name.
 */
public final class CsvTable {
    /** The largest file that is read. */
    public static final int MAX_BYTES = 1 << 26;

    private final Path file;
    private final CsvHeader header;
    private final List<Row> rows = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private final Map<String, int[]> positions = new ConcurrentHashMap<>();
    private final Notation notation;

    private CsvTable(Path file, String text, List<List<String>> layouts) {
        this.file = file;
        header = CsvHeader.find(file, text, layouts);
        readRows(text.substring(header.end()));
        notation = notationOfRows();
    }

    /** The table under the first row that has all these columns. */
    public static CsvTable read(Path file, String... required) {
        return readAny(file, List.of(List.of(required)));
    }

    /** The table under the first row that has all the columns of any one layout. {@link #has} tells which. */
    public static CsvTable readAny(Path file, List<List<String>> layouts) {
        return new CsvTable(file, Text.readAsEnded(file, MAX_BYTES), layouts);
    }

    /** The header's cells, as written. */
    public List<String> columns() {
        return header.names();
    }

    public boolean has(String... columns) {
        return header.missing(List.of(columns)).isEmpty();
    }

    /** The rows of data, of which there may be none. */
    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /** What was left out, each with its place. The caller shows these to the user. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void readRows(String body) {
        int lastLine = header.line() + (int) body.stripTrailing().lines().count();
        try {
            addRows(body);
        } catch (CsvParseException e) {
            rows.clear();
            try {
                addRows(body.substring(0, body.stripTrailing().lastIndexOf('\n') + 1));
            } catch (CsvParseException again) {
                long before = rows.isEmpty() ? header.line() : rows.get(rows.size() - 1).line;
                throw new InputException(
                        file + ":" + (before + 1) + ": a quoted cell does not end where it should. Close its quote,"
                                + " and double any quote inside it.",
                        again);
            }
            warnTorn(lastLine);
            return;
        }
        if (endsShort(lastLine, body.endsWith("\n"))) {
            rows.remove(rows.size() - 1);
            warnTorn(lastLine);
        }
    }

    private void addRows(String body) {
        for (CsvRecord record : CsvHeader.records(body, header.separator())) {
            List<String> cells = CsvHeader.cells(record);
            if (cells.stream().allMatch(String::isEmpty) || isComment(cells) || header.isRepeatedBy(cells)) {
                continue;
            }
            Row row = new Row(header.line() + record.getStartingLineNumber(), cells);
            if (cells.stream().skip(header.names().size()).anyMatch(cell -> !cell.isEmpty())) {
                throw row.error("this row has " + cells.size() + " cells, but the header has "
                        + header.names().size() + ". Use decimal points, and quote any cell that holds the separator.");
            }
            rows.add(row);
        }
    }

    private static boolean isComment(List<String> cells) {
        // A spreadsheet's #N/A or #VALUE! is a broken cell, not a comment.
        return cells.get(0).startsWith("#") && !cells.get(0).matches("#[A-Z/0]+[!?]?");
    }

    // People leave out empty cells at the end of a row, so a short last row is torn only if nothing else explains it.
    private boolean endsShort(int lastLine, boolean lineEnded) {
        int last = rows.size() - 1;
        if (last < 0 || rows.get(last).line != lastLine || !rows.get(last).isShort()) {
            return false;
        }
        return last == 0 ? !lineEnded : rows.subList(0, last).stream().noneMatch(Row::isShort);
    }

    private void warnTorn(int line) {
        warnings.add(file + ":" + line + ": the last line is cut short, as by an interrupted write, and was left out.");
    }

    private Notation notationOfRows() {
        Set<Notation> shown = EnumSet.noneOf(Notation.class);
        rows.forEach(row -> row.cells.forEach(cell -> shown.add(Notation.shownBy(cell))));
        shown.remove(Notation.UNKNOWN);
        return shown.size() == 1 ? shown.iterator().next() : Notation.UNKNOWN;
    }

    /** One row of data. */
    public final class Row {
        private final long line;
        private final List<String> cells;

        private Row(long line, List<String> cells) {
            this.line = line;
            this.cells = cells;
        }

        /** Where it stands, as {@code file:line}. */
        public String place() {
            return file + ":" + line;
        }

        public InputException error(String problem) {
            return InputException.at(place(), problem);
        }

        /** The cell in a column that must be there. It may be empty. */
        public Cell get(String column) {
            int[] found = positions.computeIfAbsent(column, header::positions);
            if (found.length != 1) {
                throw InputException.at(
                        file + ":" + header.line(),
                        "the header has " + found.length + " columns called " + column.replace("|", " or ")
                                + ". It needs exactly one.");
            }
            String text = found[0] < cells.size() ? cells.get(found[0]) : "";
            return new Cell(place(), header.names().get(found[0]), text, notation);
        }

        /** The cell in an optional column, unless the column is absent or the cell is empty. */
        public Optional<Cell> find(String column) {
            return positions.computeIfAbsent(column, header::positions).length == 0
                    ? Optional.empty()
                    : Optional.of(get(column)).filter(cell -> !cell.isEmpty());
        }

        private boolean isShort() {
            return cells.size() < header.width();
        }
    }
}
