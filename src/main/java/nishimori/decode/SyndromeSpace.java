package nishimori.decode;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The syndromes that a model can produce, which tells an impossible shot from one that a decoder has merely missed.
 * Immutable.
 *
 * <p>Detectors that edges connect form a group, in which only the parity counts, and not even that if the group holds
 * the boundary. So only hyperedges between groups need elimination, and most models have none.
 */
final class SyndromeSpace {
    /** Beyond this size the basis is abandoned, and every syndrome counts as possible. */
    private static final long MAX_BASIS_BITS = 1L << 30;

    private static final int AT_BOUNDARY = -1;

    private final int[] group;

    /** By group: the basis vector whose lowest bit it is. */
    private final @Nullable BitSet[] basis;

    private final boolean complete;

    SyndromeSpace(Mechanisms mechanisms) {
        group = groups(mechanisms);
        basis = new BitSet[group.length];
        long bits = 0;
        IntList detectors = new IntList();
        BitSet vector = new BitSet();
        for (int m = 0; m < mechanisms.count() && bits <= MAX_BASIS_BITS; m++) {
            detectors.clear();
            mechanisms.detectors().addRowTo(m, detectors);
            if (isUncertain(mechanisms, m) && !reducesToNothing(detectors, vector)) {
                basis[vector.nextSetBit(0)] = (BitSet) vector.clone();
                bits += vector.length();
            }
        }
        complete = bits <= MAX_BASIS_BITS;
    }

    /** Whether changes to the uncertain mechanisms can flip just these detectors. */
    boolean contains(IntList events, BitSet scratch) {
        return !complete || reducesToNothing(events, scratch);
    }

    private boolean reducesToNothing(IntList detectors, BitSet vector) {
        vector.clear();
        for (int i = 0; i < detectors.size(); i++) {
            if (group[detectors.get(i)] != AT_BOUNDARY) {
                vector.flip(group[detectors.get(i)]);
            }
        }
        for (int lowest = vector.nextSetBit(0); lowest >= 0; lowest = vector.nextSetBit(lowest)) {
            BitSet reducer = basis[lowest];
            if (reducer == null) {
                return false;
            }
            vector.xor(reducer);
        }
        return true;
    }

    private static int[] groups(Mechanisms mechanisms) {
        int boundary = mechanisms.detectorCount();
        int[] parent = IntStream.rangeClosed(0, boundary).toArray();
        for (int m = 0; m < mechanisms.count(); m++) {
            int[] ends = mechanisms.detectors().row(m);
            if ((ends.length == 1 || ends.length == 2) && isUncertain(mechanisms, m)) {
                parent[root(parent, ends[0])] = root(parent, ends.length == 2 ? ends[1] : boundary);
            }
        }
        int open = root(parent, boundary);
        return IntStream.range(0, boundary)
                .map(detector -> root(parent, detector))
                .map(root -> root == open ? AT_BOUNDARY : root)
                .toArray();
    }

    private static int root(int[] parent, int start) {
        int node = start;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }

    private static boolean isUncertain(Mechanisms mechanisms, int mechanism) {
        return mechanisms.probability(mechanism) > 0 && mechanisms.probability(mechanism) < 1;
    }
}
