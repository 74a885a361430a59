package nishimori.decode.internal.primitives;

import java.util.Arrays;

/** A sparse binary matrix: each row is a list of columns, and all rows lie end to end in one array. Immutable. */
public final class SparseRows {
    private final int[] starts;
    private final int[] entries;

    private SparseRows(int[] starts, int[] entries) {
        this.starts = starts;
        this.entries = entries;
    }

    public int count() {
        return starts.length - 1;
    }

    /** The number of entries in all rows. */
    public int entries() {
        return entries.length;
    }

    /** The position of a row's first entry. */
    public int start(int row) {
        return starts[row];
    }

    /** The position after a row's last entry. */
    public int end(int row) {
        return starts[row + 1];
    }

    public int length(int row) {
        return end(row) - start(row);
    }

    public int at(int position) {
        return entries[position];
    }

    public int[] row(int row) {
        return Arrays.copyOfRange(entries, start(row), end(row));
    }

    public void addRowTo(int row, IntList list) {
        list.addAll(entries, start(row), length(row));
    }

    /** For each column, the rows that hold it, in ascending order. */
    public SparseRows transposed(int columns) {
        int[] columnStarts = new int[columns + 1];
        for (int column : entries) {
            columnStarts[column + 1]++;
        }
        for (int column = 0; column < columns; column++) {
            columnStarts[column + 1] += columnStarts[column];
        }
        int[] free = columnStarts.clone();
        int[] rows = new int[entries.length];
        for (int row = 0; row < count(); row++) {
            for (int i = start(row); i < end(row); i++) {
                rows[free[entries[i]]++] = row;
            }
        }
        return new SparseRows(columnStarts, rows);
    }

    public static final class RowCollector {
        private final IntList starts = new IntList();
        private final IntList entries = new IntList();

        public RowCollector() {
            starts.add(0);
        }

        public void addRow(int... columns) {
            entries.addAll(columns, 0, columns.length);
            starts.add(entries.size());
        }

        public SparseRows build() {
            return new SparseRows(starts.toArray(), entries.toArray());
        }
    }
}
