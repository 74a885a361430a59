package nishimori.decode;

import java.util.Arrays;

/** A list of ints that keeps its storage when cleared, so that a warm decoder allocates nothing. */
final class IntList {
    private int[] values = new int[256];
    private int size;

    int size() {
        return size;
    }

    boolean isEmpty() {
        return size == 0;
    }

    int get(int index) {
        return values[index];
    }

    void set(int index, int value) {
        values[index] = value;
    }

    void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    void addAll(IntList other) {
        addAll(other.values, 0, other.size);
    }

    void addAll(int[] source, int start, int length) {
        if (size + length > values.length) {
            values = Arrays.copyOf(values, Math.max(size + length, 2 * values.length));
        }
        System.arraycopy(source, start, values, size, length);
        size += length;
    }

    int pop() {
        return values[--size];
    }

    void clear() {
        size = 0;
    }

    /** Keeps one copy of each value that occurs an odd number of times. {@code odd} is all false, before and after. */
    void cancelPairs(boolean[] odd) {
        for (int i = 0; i < size; i++) {
            odd[values[i]] ^= true;
        }
        int kept = 0;
        for (int i = 0; i < size; i++) {
            int value = values[i];
            if (odd[value]) {
                odd[value] = false;
                values[kept++] = value;
            }
        }
        size = kept;
    }

    int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
