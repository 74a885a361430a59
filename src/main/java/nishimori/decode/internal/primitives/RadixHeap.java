package nishimori.decode.internal.primitives;

import java.util.Arrays;

/**
 * A priority queue for time that only moves forwards, in which each item has at most one appointment.
 *
 * <p>It is a radix heap in base 64. An entry is filed under the highest digit in which its time differs from the
 * present, and is filed again, lower down, when its bucket comes up. A superseded entry stays until then.
 */
public final class RadixHeap {
    public static final int NONE = -1;

    private static final int DIGIT_BITS = 6;
    private static final int LEVELS = 11;

    private final int[] latestEntry;
    private final int[] buckets = new int[LEVELS << DIGIT_BITS];
    private final long[] earliest = new long[LEVELS << DIGIT_BITS];
    private final long[] filledBuckets = new long[LEVELS];
    private int filledLevels;
    private long[] times = new long[1024];
    private int[] items = new int[1024];
    private int[] following = new int[1024];
    private int entries;
    private int due = NONE;
    private long now;

    public RadixHeap(int itemCount) {
        latestEntry = new int[itemCount];
        Arrays.fill(buckets, NONE);
        Arrays.fill(earliest, Long.MAX_VALUE);
    }

    public long now() {
        return now;
    }

    /** Drops all appointments, and turns the time back to 0. */
    public void clear() {
        while (filledLevels != 0) {
            empty(takeFirstBucket());
        }
        entries = 0;
        due = NONE;
        now = 0;
    }

    /** Gives an item an appointment, in place of any that it has. */
    public void schedule(int item, int delay) {
        if (entries == times.length) {
            grow();
        }
        int entry = entries++;
        times[entry] = now + delay;
        items[entry] = item;
        latestEntry[item] = entry;
        file(entry, now + delay);
    }

    public void cancel(int item) {
        latestEntry[item] = NONE;
    }

    /** Moves to the next appointment and returns its item, or {@link #NONE}. */
    public int next() {
        while (true) {
            while (due != NONE) {
                int entry = due;
                due = following[entry];
                if (latestEntry[items[entry]] == entry) {
                    return items[entry];
                }
            }
            if (filledLevels == 0) {
                return NONE;
            }
            spreadFirstBucket();
        }
    }

    private void spreadFirstBucket() {
        int bucket = takeFirstBucket();
        int entry = buckets[bucket];
        now = earliest[bucket];
        empty(bucket);
        while (entry != NONE) {
            int after = following[entry];
            file(entry, times[entry]);
            entry = after;
        }
    }

    private void file(int entry, long time) {
        if (time == now) {
            following[entry] = due;
            due = entry;
            return;
        }
        int level = (63 - Long.numberOfLeadingZeros(time ^ now)) / DIGIT_BITS;
        int digit = (int) (time >>> (level * DIGIT_BITS)) & 63;
        int bucket = level << DIGIT_BITS | digit;
        following[entry] = buckets[bucket];
        buckets[bucket] = entry;
        earliest[bucket] = Branchless.min(earliest[bucket], time);
        filledBuckets[level] |= 1L << digit;
        filledLevels |= 1 << level;
    }

    private int takeFirstBucket() {
        int level = Integer.numberOfTrailingZeros(filledLevels);
        long filled = filledBuckets[level];
        filledBuckets[level] = filled & (filled - 1);
        if (filledBuckets[level] == 0) {
            filledLevels &= filledLevels - 1;
        }
        return level << DIGIT_BITS | Long.numberOfTrailingZeros(filled);
    }

    private void empty(int bucket) {
        buckets[bucket] = NONE;
        earliest[bucket] = Long.MAX_VALUE;
    }

    private void grow() {
        times = Arrays.copyOf(times, 2 * entries);
        items = Arrays.copyOf(items, 2 * entries);
        following = Arrays.copyOf(following, 2 * entries);
    }
}
