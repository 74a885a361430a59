package nishimori.decode.internal.osd;

import java.util.Arrays;
import nishimori.decode.internal.primitives.IntList;

/**
 * Gauss-Jordan elimination over GF(2), one column at a time. It keeps the row operations instead of the matrix, so its
 * size depends on the rows alone, and a sparse column is reduced with a few XORs.
 *
 * <p>{@link nishimori.internal.gf2.LinearSystem} is its plain twin. Ordered statistics eliminates anew for each shot, and
 * on a circuit of distance 7 this form takes a thirtieth of the time.
 */
final class DenseElimination {
    /** The image of each unit vector under the row operations so far. */
    private final long[][] images;

    private final long[] isPivot;
    private final IntList pivotRows = new IntList();
    private final long[] scratch;

    DenseElimination(int rows) {
        isPivot = new long[(rows + 63) / 64];
        images = new long[rows][isPivot.length];
        scratch = newVector();
    }

    long[] newVector() {
        return new long[isPivot.length];
    }

    void reset() {
        for (int row = 0; row < images.length; row++) {
            Arrays.fill(images[row], 0);
            images[row][row >>> 6] = 1L << row;
        }
        Arrays.fill(isPivot, 0);
        pivotRows.clear();
    }

    /** Applies the row operations to the vector with ones in these rows. A bit on a pivot's row stands for its column. */
    void reduce(IntList rows, long[] result) {
        Arrays.fill(result, 0);
        for (int i = 0; i < rows.size(); i++) {
            xor(images[rows.get(i)], result);
        }
    }

    /** The first row of a reduced vector that has no pivot, or −1 if the columns so far span the vector. */
    int freeRow(long[] reduced) {
        for (int word = 0; word < reduced.length; word++) {
            long free = reduced[word] & ~isPivot[word];
            if (free != 0) {
                return 64 * word + Long.numberOfTrailingZeros(free);
            }
        }
        return -1;
    }

    /** Adds a column, and returns the row of its pivot, or −1 if it depends on earlier ones. */
    int addColumn(IntList rows) {
        reduce(rows, scratch);
        int pivot = freeRow(scratch);
        if (pivot >= 0) {
            scratch[pivot >>> 6] ^= 1L << pivot;
            isPivot[pivot >>> 6] |= 1L << pivot;
            pivotRows.add(pivot);
            // The image of a row with no pivot is still its unit vector, so it cannot hold this one.
            for (int i = 0; i < pivotRows.size(); i++) {
                long[] image = images[pivotRows.get(i)];
                if ((image[pivot >>> 6] & (1L << pivot)) != 0) {
                    xor(scratch, image);
                }
            }
        }
        return pivot;
    }

    private static void xor(long[] source, long[] target) {
        for (int word = 0; word < target.length; word++) {
            target[word] ^= source[word];
        }
    }
}
