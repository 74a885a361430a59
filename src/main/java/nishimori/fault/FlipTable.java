package nishimori.fault;

import java.util.stream.IntStream;

/**
 * What each fault flips, as positions in a set of bits: the detectors, the observables right after them, and then
 * spare words.
 *
 * <p>A row holds four positions and the fault's number, so that applying a fault takes no unforeseeable branch. A
 * shorter fault is padded with spare words, one for each column, lest each flip wait for the one before. In a longer
 * fault, the fourth position is negative, and tells where the rest of them start.
 */
final class FlipTable {
    private static final int INLINE = 4;
    private static final int WIDTH = INLINE + 1;
    private static final int END = -1;

    private final int detectors;
    private final int words;
    private final int[] rows;
    private final int[] overflow;

    FlipTable(FaultModel model, int[] faultOfRow) {
        detectors = model.detectors();
        words = (detectors + model.observables() + 63) / 64;
        rows = new int[Math.multiplyExact(WIDTH, faultOfRow.length)];
        IntStream.Builder rest = IntStream.builder();
        int restLength = 0;
        for (int row = 0; row < faultOfRow.length; row++) {
            Symptom symptom = model.symptom(faultOfRow[row]);
            int size = symptom.detectorCount() + symptom.observableCount();
            rows[WIDTH * row + INLINE] = faultOfRow[row];
            for (int i = 0; i < INLINE; i++) {
                rows[WIDTH * row + i] = i < size ? position(symptom, i) : 64 * (words + i);
            }
            if (size > INLINE) {
                rows[WIDTH * row + INLINE - 1] = ~restLength;
                for (int i = INLINE - 1; i <= size; i++) {
                    rest.add(i < size ? position(symptom, i) : END);
                    restLength++;
                }
            }
        }
        overflow = rest.build().toArray();
    }

    int detectors() {
        return detectors;
    }

    /** The words that hold detectors and observables. Those after them hold nothing of use. */
    int words() {
        return words;
    }

    long[] newBits() {
        return new long[words + INLINE];
    }

    /** The model's number of the fault in a row. */
    int fault(int row) {
        return rows[WIDTH * row + INLINE];
    }

    /** Applies the faults in the first {@code count} of these rows. */
    void apply(int[] struck, int count, long[] bits) {
        for (int i = 0; i < count; i++) {
            int at = WIDTH * struck[i];
            flipRow(bits, rows[at], rows[at + 1], rows[at + 2], rows[at + 3]);
        }
    }

    private void flipRow(long[] bits, int first, int second, int third, int last) {
        flip(bits, first);
        flip(bits, second);
        flip(bits, third);
        if (last >= 0) {
            flip(bits, last);
        } else {
            for (int next = ~last; overflow[next] != END; next++) {
                flip(bits, overflow[next]);
            }
        }
    }

    private static void flip(long[] bits, int position) {
        bits[position >>> 6] ^= 1L << position;
    }

    private int position(Symptom symptom, int i) {
        int own = symptom.detectorCount();
        return i < own ? symptom.detector(i) : detectors + symptom.observable(i - own);
    }
}
