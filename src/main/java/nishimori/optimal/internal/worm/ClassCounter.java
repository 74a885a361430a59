package nishimori.optimal.internal.worm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How often a chain was seen in each class. */
public final class ClassCounter {
    private final List<Seen> inOrder = new ArrayList<>();
    private final Map<Long, Seen> byKey = new HashMap<>();
    private @Nullable Seen last;
    private long samples;
    private long switches;

    private static final class Seen {
        final long key;
        final BitSet flips;
        long count;

        Seen(ChainState errors) {
            key = errors.classKey();
            flips = errors.flips();
        }
    }

    ClassCounter() {}

    void add(ChainState errors) {
        Seen seen = last;
        if (seen == null || seen.key != errors.classKey()) {
            switches += seen == null ? 0 : 1;
            seen = byKey.get(errors.classKey());
            if (seen == null) {
                seen = new Seen(errors);
                byKey.put(seen.key, seen);
                inOrder.add(seen);
            }
            last = seen;
        }
        seen.count++;
        samples++;
    }

    public long samples() {
        return samples;
    }

    /** How often a sample's class differed from the one before. */
    long switches() {
        return switches;
    }

    double leadingFrequency() {
        return (double) inOrder.stream().mapToLong(seen -> seen.count).max().orElse(0) / samples;
    }

    /** By the observables that a class flips, in order of first visit. */
    public Map<BitSet, Double> frequencies() {
        Map<BitSet, Double> frequencies = new LinkedHashMap<>();
        inOrder.forEach(seen -> frequencies.put(seen.flips, (double) seen.count / samples));
        return frequencies;
    }
}
