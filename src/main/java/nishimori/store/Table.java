package nishimori.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows under named columns, for CSV, HDF5 and the report. A missing number is NaN. */
public final class Table {
    private final List<String> names;
    private final List<Column> columns;
    private int size;

    public Table(String... columns) {
        this(List.of(columns));
    }

    public Table(List<String> columns) {
        this.names = List.copyOf(columns);
        this.columns = columns.stream().map(name -> new Column()).toList();
    }

    /** Appends a row of text, numbers and flags. A flag becomes 0 or 1. */
    public Table add(Object... cells) {
        return add(Arrays.asList(cells));
    }

    public Table add(List<?> cells) {
        if (cells.size() != names.size()) {
            throw new IllegalArgumentException("The row " + cells + " does not fit the columns " + names);
        }
        for (int i = 0; i < cells.size(); i++) {
            columns.get(i).set(size, cells.get(i));
        }
        size++;
        return this;
    }

    public List<String> columns() {
        return names;
    }

    /** The number of rows. */
    public int size() {
        return size;
    }

    /** The cells of a row, each a {@code String}, {@code Long} or {@code Double}. */
    public List<Object> row(int row) {
        return columns.stream().map(column -> column.get(row)).toList();
    }

    /** A column as the narrowest of {@code long[]}, {@code double[]} and {@code String[]} that holds it. */
    Object array(int index) {
        Column column = columns.get(index);
        IntStream rows = IntStream.range(0, size);
        if (!column.texts.isEmpty()) {
            return rows.mapToObj(row -> Csv.plain(column.get(row))).toArray(String[]::new);
        }
        if (column.real.isEmpty()) {
            return Arrays.copyOf(column.words, size);
        }
        return rows.mapToDouble(row -> ((Number) column.get(row)).doubleValue()).toArray();
    }

    /** Numbers are kept unboxed, since the tables of a large campaign have millions of them. */
    private static final class Column {
        private final BitSet real = new BitSet();
        private final List<@Nullable String> texts = new ArrayList<>();
        private long[] words = new long[8];

        void set(int row, Object cell) {
            if (row == words.length) {
                words = Arrays.copyOf(words, row * 3 / 2);
            }
            if (cell instanceof Double || cell instanceof Float) {
                real.set(row);
                words[row] = Double.doubleToLongBits(((Number) cell).doubleValue());
            } else if (cell instanceof Number whole) {
                words[row] = whole.longValue();
            } else if (cell instanceof Boolean flag) {
                words[row] = flag ? 1 : 0;
            } else {
                while (texts.size() < row) {
                    texts.add(null);
                }
                texts.add(cell.toString());
            }
        }

        Object get(int row) {
            String text = row < texts.size() ? texts.get(row) : null;
            if (text != null) {
                return text;
            }
            if (real.get(row)) {
                return Double.longBitsToDouble(words[row]);
            }
            return words[row];
        }
    }
}
