package nishimori.stim.internal.errors;

import java.util.Arrays;
import nishimori.internal.Probabilities;

/**
 * Independent errors, each a sorted list of part numbers. Adding one that is there already merges the two.
 *
 * <p>A large circuit has millions, so they lie in flat arrays. Errors with the same highest part are chained, and since
 * few share an edge, that chain serves as the hash bucket.
 */
final class IndependentErrors {
    private int count;
    private double[] probabilities = new double[16];
    private int[] lines = new int[16];
    private int[] firstPart = new int[16];
    private int[] parts = new int[16];

    // Both hold an error's number plus one, so that 0 ends a chain.
    private int[] latestWithPart = new int[16];
    private int[] earlier = new int[16];

    int count() {
        return count;
    }

    double probability(int error) {
        return probabilities[error];
    }

    /** The first line that contributes to an error. */
    int line(int error) {
        return lines[error];
    }

    int[] parts(int error) {
        return Arrays.copyOfRange(parts, firstPart[error], firstPart[error + 1]);
    }

    void add(int line, double probability, int[] sorted) {
        int highest = sorted[sorted.length - 1];
        latestWithPart = holding(latestWithPart, highest + 1);
        for (int error = latestWithPart[highest] - 1; error >= 0; error = earlier[error] - 1) {
            if (Arrays.equals(parts, firstPart[error], firstPart[error + 1], sorted, 0, sorted.length)) {
                probabilities[error] = Probabilities.xor(probabilities[error], probability);
                lines[error] = Math.min(lines[error], line);
                return;
            }
        }
        reserve(sorted.length);
        System.arraycopy(sorted, 0, parts, firstPart[count], sorted.length);
        firstPart[count + 1] = firstPart[count] + sorted.length;
        probabilities[count] = probability;
        lines[count] = line;
        earlier[count] = latestWithPart[highest];
        latestWithPart[highest] = ++count;
    }

    private void reserve(int partCount) {
        parts = holding(parts, firstPart[count] + partCount);
        if (count + 1 == firstPart.length) {
            firstPart = holding(firstPart, count + 2);
            lines = Arrays.copyOf(lines, firstPart.length);
            earlier = Arrays.copyOf(earlier, firstPart.length);
            probabilities = Arrays.copyOf(probabilities, firstPart.length);
        }
    }

    private static int[] holding(int[] array, int length) {
        return length <= array.length ? array : Arrays.copyOf(array, length + length / 2);
    }
}
