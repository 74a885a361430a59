package nishimori.fault;

import java.util.stream.IntStream;

/**
 * What each fault flips, as positions in a set of bits: the detectors, then the observables from a new word, then one
 * spare word.
 *
 * <p>A row holds the fault's number, its first four positions, and where the rest of them start, if it has more.
 * Shorter faults are padded with the spare word, so that applying one takes a single cache line and no branch.
 */
final class FlipTable {
    private static final int INLINE = 4;
    private static final int WIDTH = INLINE + 2;
    private static final int END = -1;

    private final int detectorWords;
    private final int observableWords;
    private final int[] rows;
    private final int[] overflow;

    FlipTable(FaultModel model, int[] faultOfRow) {
        detectorWords = (model.detectors() + 63) / 64;
        observableWords = (model.observables() + 63) / 64;
        rows = new int[Math.multiplyExact(WIDTH, faultOfRow.length)];
        int spare = 64 * (detectorWords + observableWords);
        IntStream.Builder rest = IntStream.builder();
        int restLength = 0;
        for (int row = 0; row < faultOfRow.length; row++) {
            Symptom symptom = model.fault(faultOfRow[row]).symptom();
            int size = symptom.detectorCount() + symptom.observableCount();
            rows[WIDTH * row] = faultOfRow[row];
            for (int i = 0; i < INLINE; i++) {
                rows[WIDTH * row + 1 + i] = i < size ? position(symptom, i) : spare;
            }
            rows[WIDTH * row + 1 + INLINE] = size > INLINE ? restLength : END;
            for (int i = INLINE; size > INLINE && i <= size; i++) {
                rest.add(i < size ? position(symptom, i) : END);
                restLength++;
            }
        }
        overflow = rest.build().toArray();
    }

    int detectorWords() {
        return detectorWords;
    }

    int observableWords() {
        return observableWords;
    }

    long[] newBits() {
        return new long[detectorWords + observableWords + 1];
    }

    int fault(int row) {
        return rows[WIDTH * row];
    }

    void apply(int row, long[] bits) {
        int at = WIDTH * row + 1;
        for (int i = 0; i < INLINE; i++) {
            int position = rows[at + i];
            bits[position >>> 6] ^= 1L << position;
        }
        for (int i = rows[at + INLINE]; i != END && overflow[i] != END; i++) {
            bits[overflow[i] >>> 6] ^= 1L << overflow[i];
        }
    }

    private int position(Symptom symptom, int i) {
        int detectors = symptom.detectorCount();
        return i < detectors ? symptom.detector(i) : 64 * detectorWords + symptom.observable(i - detectors);
    }
}
