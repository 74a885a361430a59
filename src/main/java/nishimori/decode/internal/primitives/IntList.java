package nishimori.decode.internal.primitives;

import java.util.Arrays;

/** A list of ints that keeps its storage when cleared, so that a warm decoder allocates nothing. */
public final class IntList {
    private int[] values = new int[256];
    private int size;

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        return values[index];
    }

    public void set(int index, int value) {
        values[index] = value;
    }

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size);
        }
        values[size++] = value;
    }

    public void addAll(IntList other) {
        addAll(other.values, 0, other.size);
    }

    public void addAll(int[] source, int start, int length) {
        if (size + length > values.length) {
            values = Arrays.copyOf(values, Math.max(size + length, 2 * values.length));
        }
        System.arraycopy(source, start, values, size, length);
        size += length;
    }

    public void sort() {
        Arrays.sort(values, 0, size);
    }

    public int pop() {
        return values[--size];
    }

    public void clear() {
        size = 0;
    }

    /** Keeps one copy of each value that occurs an odd number of times. {@code odd} is all false, before and after. */
    public void cancelPairs(boolean[] odd) {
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

    public int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
