package nishimori.decode.internal.belief;

import java.util.stream.IntStream;
import nishimori.decode.internal.mechanisms.Mechanisms;
import nishimori.decode.internal.primitives.IntList;
import nishimori.internal.gf2.BitVector;
import nishimori.internal.gf2.EchelonBasis;

/**
 * The syndromes that a model can produce, which tells an impossible shot from one that a decoder has merely missed.
 * Immutable.
 *
 * <p>Detectors that edges connect form a group, in which only the parity counts, and not even that if the group holds
 * the boundary. So only hyperedges between groups need elimination, and most models have none.
 */
public final class SyndromeSpace {
    /** Beyond this size the basis is abandoned, and every syndrome counts as possible. */
    private static final long MAX_BASIS_BYTES = 1L << 27;

    private static final int AT_BOUNDARY = -1;

    private final int[] group;

    /** Spans the sets of groups whose parities the mechanisms can flip together. */
    private final EchelonBasis basis = new EchelonBasis();

    private final boolean complete;

    public SyndromeSpace(Mechanisms mechanisms) {
        group = groups(mechanisms);
        long bytes = 0;
        IntList detectors = new IntList();
        BitVector vector = new BitVector();
        for (int m = 0; m < mechanisms.count() && bytes <= MAX_BASIS_BYTES; m++) {
            detectors.clear();
            mechanisms.detectors().addRowTo(m, detectors);
            if (isUncertain(mechanisms, m) && !reducesToNothing(detectors, vector)) {
                basis.add(vector);
                bytes += basis.vector(basis.rank() - 1).bytes();
            }
        }
        complete = bytes <= MAX_BASIS_BYTES;
    }

    /** Whether changes to the uncertain mechanisms can flip just these detectors. */
    public boolean contains(IntList events, BitVector scratch) {
        return !complete || reducesToNothing(events, scratch);
    }

    private boolean reducesToNothing(IntList detectors, BitVector vector) {
        vector.clear();
        for (int i = 0; i < detectors.size(); i++) {
            if (group[detectors.get(i)] != AT_BOUNDARY) {
                vector.flip(group[detectors.get(i)]);
            }
        }
        basis.reduce(vector);
        return vector.isZero();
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
