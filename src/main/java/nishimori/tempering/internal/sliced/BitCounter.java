package nishimori.tempering.internal.sliced;

import static nishimori.tempering.internal.sliced.Kernel.LANES;
import static nishimori.tempering.internal.sliced.Kernel.ORIGIN;

import java.util.Arrays;
import nishimori.tempering.internal.Replicas;

/** Counts bits down a column of rows, for each of the 512 samples and replicas that a row holds. */
final class BitCounter {
    /** The samples and replicas of a row. */
    static final int READINGS = LANES * Replicas.SAMPLES;

    private static final long LOW_BIT_OF_EACH_BYTE = 0x0101010101010101L;

    private final Kernel kernel;
    private final long[] carries;
    private final long[] digits = new long[ORIGIN + Integer.SIZE * LANES];
    private final RowView zeros = new RowView().of(new long[ORIGIN + LANES], ORIGIN, 0);
    private final RowView carried;

    BitCounter(Kernel kernel, int mostRows) {
        this.kernel = kernel;
        carries = new long[ORIGIN + (mostRows / 2 + 1) * LANES];
        carried = new RowView().of(carries, ORIGIN, LANES);
    }

    /** Copies a group's readings to their place among all, without those of the lanes beyond the last replica. */
    static void copy(double[] readings, double[] out, int from) {
        System.arraycopy(readings, 0, out, from, Math.min(READINGS, out.length - from));
    }

    /** Counts the set bits, into {@code counts[64 × lane + sample]}. */
    void count(RowView rows, int n, int[] counts) {
        countDifferences(rows, zeros, n, counts);
    }

    void countDifferences(RowView a, RowView b, int n, int[] counts) {
        parityOfDifferences(a, b, n, digits, ORIGIN);
        int places = 1;
        for (int left = n / 2; left > 0; left /= 2) {
            parityOfDifferences(carried, zeros, left, digits, ORIGIN + places++ * LANES);
        }
        Arrays.fill(counts, 0);
        for (int first = 0; first < places; first += Byte.SIZE) {
            addDigits(first, Math.min(places, first + Byte.SIZE), counts);
        }
    }

    /** Writes to one row of {@code out} whether the number of differences is odd. */
    void parityOfDifferences(RowView a, RowView b, int n, long[] out, int row) {
        for (int lane = 0; lane < LANES; lane += kernel.width()) {
            kernel.halve(a, b, n, lane, carries, out, row);
        }
    }

    // Up to eight binary places of eight samples are put together at a time, one sample to a byte.
    private void addDigits(int fromPlace, int toPlace, int[] counts) {
        for (int lane = 0; lane < LANES; lane++) {
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                long bytes = 0;
                for (int place = toPlace - 1; place >= fromPlace; place--) {
                    bytes = (bytes << 1) | ((digits[ORIGIN + place * LANES + lane] >>> bit) & LOW_BIT_OF_EACH_BYTE);
                }
                for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
                    counts[lane * Long.SIZE + shift + bit] += ((int) (bytes >>> shift) & 0xFF) << fromPlace;
                }
            }
        }
    }
}
