package nishimori.fault;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The detectors and observables that something flips. Both sets are sorted, and repeated indices cancel. */
public final class Symptom {
    private final int[] detectors;
    private final int[] observables;

    public Symptom(int[] detectors, int[] observables) {
        this.detectors = oddOnes(detectors);
        this.observables = oddOnes(observables);
    }

    public int[] detectors() {
        return detectors.clone();
    }

    public int[] observables() {
        return observables.clone();
    }

    public boolean isEmpty() {
        return detectors.length == 0 && observables.length == 0;
    }

    /** What this and the other flip together. */
    public Symptom xor(Symptom other) {
        return new Symptom(joined(detectors, other.detectors), joined(observables, other.observables));
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Symptom that
                && Arrays.equals(detectors, that.detectors)
                && Arrays.equals(observables, that.observables);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(detectors) * 0x9e3779b1 + Arrays.hashCode(observables);
    }

    /** As in Stim's files: {@code D0 D4 L1}. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder();
        IntStream.of(detectors).forEach(d -> text.append(" D").append(d));
        IntStream.of(observables).forEach(o -> text.append(" L").append(o));
        return text.toString().strip();
    }

    private static int[] joined(int[] first, int[] second) {
        int[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }

    private static int[] oddOnes(int[] indices) {
        int[] sorted = indices.clone();
        Arrays.sort(sorted);
        int kept = 0;
        for (int index : sorted) {
            if (index < 0) {
                throw new IllegalArgumentException("The index " + index + " is negative; indices count from 0.");
            }
            if (kept > 0 && sorted[kept - 1] == index) {
                kept--;
            } else {
                sorted[kept++] = index;
            }
        }
        return kept == sorted.length ? sorted : Arrays.copyOf(sorted, kept);
    }
}
