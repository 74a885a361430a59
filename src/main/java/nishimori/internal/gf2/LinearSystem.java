package nishimori.internal.gf2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A matrix A over GF(2), eliminated so that it gives its rank, its kernel and the solutions of A x = b. Immutable.
 *
 * <p>Column j is extended below the last row by the unit vector j. Whatever sum of columns the elimination forms, the
 * extension then tells which they were.
 */
public final class LinearSystem {
    private final int rows;
    private final EchelonBasis basis = new EchelonBasis();
    private final List<BitVector> kernel = new ArrayList<>();

    /** The matrix with these columns, whose ones all lie below {@code rows}. */
    public LinearSystem(int rows, List<BitVector> columns) {
        this.rows = rows;
        for (int column = 0; column < columns.size(); column++) {
            BitVector extended = checkedCopy(columns.get(column));
            extended.flip(rows + column);
            basis.reduce(extended);
            if (extended.nextOne(0) < rows) {
                basis.add(extended);
            } else {
                kernel.add(extension(extended));
            }
        }
    }

    /** The matrix with these rows, such as the checks of a code, whose ones all lie below {@code columns}. */
    public static LinearSystem ofRows(int columns, List<BitVector> rows) {
        BitVector[] transposed = new BitVector[columns];
        Arrays.setAll(transposed, column -> new BitVector());
        for (int row = 0; row < rows.size(); row++) {
            for (int column : rows.get(row).ones()) {
                transposed[column].flip(row);
            }
        }
        return new LinearSystem(rows.size(), List.of(transposed));
    }

    public int rank() {
        return basis.rank();
    }

    /** A basis of the solutions of A x = 0: one for each column that depends on those before it. */
    public List<BitVector> kernel() {
        return kernel.stream().map(BitVector::copy).toList();
    }

    /** The solution of A x = b that uses no column which depends on those before it, or none if there is no solution. */
    public Optional<BitVector> solve(BitVector b) {
        BitVector rest = checkedCopy(b);
        basis.reduce(rest);
        return rest.isZero() || rest.nextOne(0) >= rows ? Optional.of(extension(rest)) : Optional.empty();
    }

    private BitVector checkedCopy(BitVector column) {
        if (column.nextOne(rows) >= 0) {
            throw new IllegalArgumentException(
                    "The vector has a one in row " + column.nextOne(rows) + ", but there are " + rows + " rows.");
        }
        return column.copy();
    }

    private BitVector extension(BitVector extended) {
        return BitVector.of(Arrays.stream(extended.ones()).map(i -> i - rows).toArray());
    }
}
