package nishimori.optimal.internal.trellis;

import java.util.Arrays;

/**
 * A list of states in flat arrays. A state's row holds its slots and then a key. The key is a random linear hash of the
 * slots, so a branch changes the whole row by one exclusive or. States with equal keys count as equal, which is wrong for
 * one pair in 2⁶⁴.
 */
final class StateList {
    private final int stride;
    int size;
    long[] rows;
    double[] scores = new double[16];
    ErrorTrail[] trails = new ErrorTrail[16];
    private int[] table = new int[0];

    StateList(int words) {
        stride = words + 1;
        rows = new long[stride * scores.length];
    }

    void add(long[] from, int at, double score, ErrorTrail trail) {
        reserve(size + 1);
        put(size++, from, at, score, trail);
    }

    void put(int state, long[] from, int at, double score, ErrorTrail trail) {
        for (int w = 0; w < stride; w++) {
            rows[state * stride + w] = from[at + w];
        }
        scores[state] = score;
        trails[state] = trail;
    }

    /** Moves the last state into the place of this one. */
    void remove(int state) {
        size--;
        put(state, rows, size * stride, scores[size], trails[size]);
    }

    long key(int state) {
        return rows[state * stride + stride - 1];
    }

    /** Takes over all of the others, and adds up equal states. Those here must already differ from each other. */
    void absorb(StateList others) {
        int count = others.size;
        if (count == 0) {
            return;
        }
        int mask = Integer.highestOneBit(4 * count + size) * 2 - 1;
        if (table.length <= mask) {
            table = new int[mask + 1];
        } else {
            Arrays.fill(table, 0, mask + 1, 0);
        }
        for (int other = 0; other < count; other++) {
            int place = others.find(others.key(other), table, mask);
            if (table[place] == 0) {
                table[place] = other + 1;
            } else {
                others.merge(table[place] - 1, others, other);
            }
        }
        for (int state = 0; state < size; state++) {
            int equal = table[others.find(key(state), table, mask)];
            if (equal != 0) {
                merge(state, others, equal - 1);
            }
        }
        reserve(size + count);
        for (int other = 0; other < count; other++) {
            if (others.scores[other] > 0) {
                put(size++, others.rows, other * stride, others.scores[other], others.trails[other]);
            }
        }
        others.size = 0;
    }

    /** The place in the table that holds this key, or else the empty one where it belongs. */
    private int find(long key, int[] places, int mask) {
        int place = (int) key & mask;
        while (places[place] != 0 && key(places[place] - 1) != key) {
            place = (place + 1) & mask;
        }
        return place;
    }

    private void merge(int state, StateList others, int other) {
        if (others.scores[other] > scores[state]) {
            trails[state] = others.trails[other];
        }
        scores[state] += others.scores[other];
        others.scores[other] = 0;
    }

    private void reserve(int states) {
        if (states > scores.length) {
            int capacity = states + states / 4;
            rows = Arrays.copyOf(rows, capacity * stride);
            scores = Arrays.copyOf(scores, capacity);
            trails = Arrays.copyOf(trails, capacity);
        }
    }
}
