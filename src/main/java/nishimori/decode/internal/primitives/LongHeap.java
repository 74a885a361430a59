package nishimori.decode.internal.primitives;

import java.util.Arrays;

/** A binary min-heap of longs that keeps its storage when cleared. */
public final class LongHeap {
    private long[] keys = new long[256];
    private int size;

    public boolean isEmpty() {
        return size == 0;
    }

    public void clear() {
        size = 0;
    }

    public void add(long key) {
        if (size == keys.length) {
            keys = Arrays.copyOf(keys, 2 * size);
        }
        int place = size++;
        while (place > 0 && keys[(place - 1) / 2] > key) {
            keys[place] = keys[(place - 1) / 2];
            place = (place - 1) / 2;
        }
        keys[place] = key;
    }

    public long removeLeast() {
        long least = keys[0];
        long last = keys[--size];
        int place = 0;
        for (int child = 1; child < size; child = 2 * place + 1) {
            child += keys[child + 1] < keys[child] ? 1 : 0;
            if (keys[child] >= last) {
                break;
            }
            keys[place] = keys[child];
            place = child;
        }
        keys[place] = last;
        return least;
    }
}
