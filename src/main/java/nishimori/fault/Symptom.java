package nishimori.fault;

import java.util.Arrays;

/** The detectors and observables that something flips. Both sets are sorted, and repeated indices cancel. */
public final class Symptom {
    /** Flips nothing. */
    public static final Symptom NONE = new Symptom(new int[0], new int[0]);

    private final int[] detectors;
    private final int[] observables;

    public Symptom(int[] detectors, int[] observables) {
        this.detectors = oddOnes(detectors);
        this.observables = oddOnes(observables);
    }

    private Symptom(Symptom first, Symptom second) {
        detectors = inExactlyOne(first.detectors, second.detectors);
        observables = inExactlyOne(first.observables, second.observables);
    }

    public int[] detectors() {
        return detectors.clone();
    }

    public int[] observables() {
        return observables.clone();
    }

    public int detectorCount() {
        return detectors.length;
    }

    /** The i-th detector, in ascending order. */
    public int detector(int i) {
        return detectors[i];
    }

    public int observableCount() {
        return observables.length;
    }

    /** The i-th observable, in ascending order. */
    public int observable(int i) {
        return observables[i];
    }

    public boolean isEmpty() {
        return detectors.length == 0 && observables.length == 0;
    }

    /** What this and the other flip together. */
    public Symptom xor(Symptom other) {
        if (isEmpty()) {
            return other;
        }
        return other.isEmpty() ? this : new Symptom(this, other);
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
        for (int detector : detectors) {
            text.append(" D").append(detector);
        }
        for (int observable : observables) {
            text.append(" L").append(observable);
        }
        return text.toString().strip();
    }

    private static int[] inExactlyOne(int[] first, int[] second) {
        if (first.length == 0 || second.length == 0) {
            return first.length == 0 ? second : first;
        }
        int[] merged = new int[first.length + second.length];
        int kept = 0;
        int i = 0;
        int j = 0;
        while (i < first.length || j < second.length) {
            if (j == second.length || (i < first.length && first[i] < second[j])) {
                merged[kept++] = first[i++];
            } else if (i == first.length || second[j] < first[i]) {
                merged[kept++] = second[j++];
            } else {
                i++;
                j++;
            }
        }
        return kept == merged.length ? merged : Arrays.copyOf(merged, kept);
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
