package nishimori.internal.gf2;

import java.util.Arrays;

/**
 * A mutable vector over GF(2), of any length. It stores only the words of 64 bits that are not zero, so a few ones
 * among millions take little room, and a dense vector is still added a word at a time. It keeps its storage when cleared.
 */
public final class BitVector {
    /** Ascending. {@code words[i]} is never 0, and holds the bits from {@code 64 * places[i]}. */
    private int[] places = new int[2];

    private long[] words = new long[2];
    private int size;

    /** The vector with ones at these indices. Repeats cancel. */
    public static BitVector of(int... indices) {
        BitVector vector = new BitVector();
        for (int index : indices) {
            vector.flip(index);
        }
        return vector;
    }

    /** The vector whose first 64 entries are the bits of a mask. */
    public static BitVector ofMask(long mask) {
        BitVector vector = new BitVector();
        vector.words[0] = mask;
        vector.size = mask == 0 ? 0 : 1;
        return vector;
    }

    public BitVector copy() {
        BitVector copy = new BitVector();
        copy.xor(this);
        return copy;
    }

    public boolean isZero() {
        return size == 0;
    }

    public boolean get(int index) {
        int i = find(index);
        return i >= 0 && (words[i] >>> index & 1) != 0;
    }

    /** The first index from this one on that holds a one, or −1. */
    public int nextOne(int from) {
        int i = find(from);
        if (i >= 0 && words[i] >>> from != 0) {
            return from + Long.numberOfTrailingZeros(words[i] >>> from);
        }
        int next = i >= 0 ? i + 1 : ~i;
        return next < size ? 64 * places[next] + Long.numberOfTrailingZeros(words[next]) : -1;
    }

    /** Whether this vector and another share an odd number of ones. */
    public boolean dot(BitVector other) {
        long shared = 0;
        for (int i = 0; i < size; i++) {
            int theirs = other.find(64 * places[i]);
            shared ^= theirs >= 0 ? words[i] & other.words[theirs] : 0;
        }
        return Long.bitCount(shared) % 2 == 1;
    }

    /** The number of ones. */
    public int weight() {
        int ones = 0;
        for (int i = 0; i < size; i++) {
            ones += Long.bitCount(words[i]);
        }
        return ones;
    }

    /** The indices of the ones, in ascending order. */
    public int[] ones() {
        int[] ones = new int[weight()];
        int found = 0;
        for (int i = 0; i < size; i++) {
            for (long rest = words[i]; rest != 0; rest &= rest - 1) {
                ones[found++] = 64 * places[i] + Long.numberOfTrailingZeros(rest);
            }
        }
        return ones;
    }

    /** The first 64 entries, as the bits of a mask. */
    public long mask() {
        return size > 0 && places[0] == 0 ? words[0] : 0;
    }

    /** About how much memory the entries take. */
    public long bytes() {
        return (long) (Integer.BYTES + Long.BYTES) * words.length;
    }

    public void clear() {
        size = 0;
    }

    public void flip(int index) {
        int i = find(index);
        if (i < 0) {
            i = ~i;
            reserve(size + 1);
            moveTail(i, i + 1, size - i);
            places[i] = index >>> 6;
            words[i] = 0;
        }
        words[i] ^= 1L << index;
        if (words[i] == 0) {
            moveTail(i + 1, i, size - i - 1);
        }
    }

    /** Adds another vector to this one. */
    public void xor(BitVector other) {
        int end = size + other.size;
        reserve(end);
        // Merged from the top down into the spare room, so that no word is overwritten before it is read.
        int mine = size - 1;
        int merged = end;
        for (int theirs = other.size - 1; theirs >= 0; theirs--) {
            int place = other.places[theirs];
            long word = other.words[theirs];
            for (; mine >= 0 && places[mine] > place; mine--) {
                places[--merged] = places[mine];
                words[merged] = words[mine];
            }
            if (mine >= 0 && places[mine] == place) {
                word ^= words[mine--];
            }
            if (word != 0) {
                places[--merged] = place;
                words[merged] = word;
            }
        }
        moveTail(merged, mine + 1, end - merged);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof BitVector that
                && Arrays.equals(places, 0, size, that.places, 0, that.size)
                && Arrays.equals(words, 0, size, that.words, 0, that.size);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(ones());
    }

    @Override
    public String toString() {
        return Arrays.toString(ones());
    }

    private int find(int index) {
        return Arrays.binarySearch(places, 0, size, index >>> 6);
    }

    private void reserve(int capacity) {
        if (capacity > words.length) {
            places = Arrays.copyOf(places, Math.max(capacity, 2 * places.length));
            words = Arrays.copyOf(words, places.length);
        }
    }

    /** Moves words to where they end the vector. */
    private void moveTail(int from, int to, int count) {
        System.arraycopy(places, from, places, to, count);
        System.arraycopy(words, from, words, to, count);
        size = to + count;
    }
}
