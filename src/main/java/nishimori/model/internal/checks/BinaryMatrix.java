package nishimori.model.internal.checks;

import java.util.Arrays;
import java.util.function.Supplier;
import nishimori.input.InputException;
import nishimori.internal.gf2.BitVector;

/** A matrix of 0 and 1, filled by a reader. It refuses every entry that a check matrix cannot have. */
final class BinaryMatrix {
    private final String source;
    private final int columns;
    private final BitVector[] rows;

    /** The number by which the file calls its first row and column. */
    private final int base;

    private int ones;

    BinaryMatrix(String source, long rows, long columns, int base) {
        if (rows < 0 || columns < 1) {
            throw InputException.at(
                    source, "a matrix of " + rows + " by " + columns + " is empty. Give one column for each qubit.");
        }
        if (columns > CheckLimits.MAX_ROWS) {
            throw CheckLimits.tooManyQubits(source, columns);
        }
        if (rows > CheckLimits.MAX_ROWS) {
            throw CheckLimits.tooManyEntries(source);
        }
        this.source = source;
        this.columns = (int) columns;
        this.base = base;
        this.rows = new BitVector[(int) rows];
        Arrays.setAll(this.rows, row -> new BitVector());
    }

    String source() {
        return source;
    }

    int rows() {
        return rows.length;
    }

    int columns() {
        return columns;
    }

    int[] row(int row) {
        return rows[row].ones();
    }

    /** Enters a value at a row and column that count from 0. */
    void put(long row, long column, double value, Supplier<String> place) {
        if (row < 0 || row >= rows.length || column < 0 || column >= columns) {
            throw InputException.at(
                    place.get(),
                    entry(row, column) + " lies outside the matrix of " + rows.length + " by " + columns
                            + ". Rows and columns count from " + base + " here.");
        }
        if (value == 0) {
            return;
        }
        if (value != 1) {
            String shown = value == (long) value ? String.valueOf((long) value) : String.valueOf(value);
            throw InputException.at(
                    place.get(),
                    entry(row, column) + " is " + shown + ". A check matrix holds 0 and 1, so reduce it modulo 2.");
        }
        if (rows[(int) row].get((int) column)) {
            throw InputException.at(
                    place.get(),
                    entry(row, column)
                            + " is listed twice, which could mean 1 or 1 + 1 = 0. List it once, or not at all.");
        }
        if (++ones > CheckLimits.MAX_ONES) {
            throw CheckLimits.tooManyEntries(source);
        }
        rows[(int) row].flip((int) column);
    }

    BinaryMatrix transposed() {
        BinaryMatrix transposed = new BinaryMatrix(source, columns, rows.length, base);
        for (int row = 0; row < rows.length; row++) {
            for (int column : row(row)) {
                transposed.rows[column].flip(row);
            }
        }
        return transposed;
    }

    private String entry(long row, long column) {
        return "the entry (" + (row + base) + ", " + (column + base) + ")";
    }
}
