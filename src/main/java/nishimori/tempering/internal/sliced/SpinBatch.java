package nishimori.tempering.internal.sliced;

import java.util.Arrays;

/**
 * The spins that a {@link Kernel} works on now, which share no cell, and the scratch planes between its stages. Each
 * plane is an array of its own, so that one index serves them all.
 */
final class SpinBatch {
    static final int MOST_SPINS = 32;

    static final int RANDOM = 0;
    static final int ACCEPTED = 1;
    static final int NOTHING = 2;
    static final int EVERYTHING = 3;

    /** The first of the planes that are free for two pairs, of at most eight planes each. */
    static final int FREE = 4;

    final long[][] planes = new long[FREE + 16][Kernel.ORIGIN + MOST_SPINS * Kernel.LANES];

    /** The rows of {@link #bits} that each spin toggles, four to a spin. This batch's lie from one index to another. */
    final int[] rows;

    long[] bits = new long[0];
    int from;
    int to;
    int lane;

    SpinBatch(int[] rows) {
        this.rows = rows;
        Arrays.fill(planes[EVERYTHING], -1);
    }

    /** Moves on by so many fours of rows, where spins have more than four. */
    void advance(int fours) {
        int shift = fours * (to - from);
        from += shift;
        to += shift;
    }

    /** The index in {@link #rows} of the first spin's row at this place. Each further spin's lies four on. */
    int first(int place) {
        return from + place / 4 * (to - from) + place % 4;
    }

    /** Where this batch ends in a plane that has so many words for each spin. */
    int end(int width) {
        return Kernel.ORIGIN + (to - from) / 4 * width;
    }
}
