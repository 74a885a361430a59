package nishimori.optimal.internal.worm;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Consecutive ranges of a flat array, given by where each starts and then where the last one ends. */
final class IndexRanges {
    private IndexRanges() {}

    static int[] starts(IntStream lengths) {
        int[] starts = IntStream.concat(IntStream.of(0), lengths).toArray();
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        return starts;
    }

    /** The range to which each index belongs. */
    static int[] owners(int[] starts) {
        int[] owners = new int[starts[starts.length - 1]];
        for (int range = 0; range + 1 < starts.length; range++) {
            Arrays.fill(owners, starts[range], starts[range + 1], range);
        }
        return owners;
    }

    /** How often each value below {@code limit} occurs. */
    static int[] counts(int[] values, int limit) {
        int[] counts = new int[limit];
        for (int value : values) {
            counts[value]++;
        }
        return counts;
    }

    /** A distinct index for each value, within the range of that value. */
    static int[] places(int[] values, int[] starts) {
        int[] next = starts.clone();
        int[] places = new int[values.length];
        for (int i = 0; i < values.length; i++) {
            places[i] = next[values[i]]++;
        }
        return places;
    }

    /** Replaces each value by its rank in order of first appearance, and returns the distinct values in that order. */
    static int[] renumber(int[] values) {
        Map<Integer, Integer> numbers = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            numbers.putIfAbsent(values[i], numbers.size());
            values[i] = numbers.get(values[i]);
        }
        return numbers.keySet().stream().mapToInt(Integer::intValue).toArray();
    }
}
