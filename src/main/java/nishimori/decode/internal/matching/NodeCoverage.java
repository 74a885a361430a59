package nishimori.decode.internal.matching;

import nishimori.decode.internal.graph.ArcTable;
import nishimori.decode.internal.primitives.Branchless;

/**
 * Which region covers each node, and how far past the node it reaches. From this alone follows when each node next
 * meets a neighbour, which is the inner loop of matching.
 *
 * <p>A node's state is one word. The low half is its label: the region, a low bit for growing, and the sign bit for
 * shrinking. The high half is its reach at time 0, from which the reach moves at the region's speed. Times and reaches
 * wrap around in 32 bits. That is exact, because only gaps across an arc are ever used, and those are below 2^30.
 */
final class NodeCoverage {
    /** The region of a node that none covers. */
    static final int EMPTY = 0;

    /** The region of the boundary, which never moves. */
    static final int BOUNDARY = 1;

    static final int GROWING = 1;
    static final int FROZEN = 0;
    static final int SHRINKING = -1;

    /** The delay of a contact that will not happen. */
    static final int NEVER = Integer.MAX_VALUE;

    private static final long NO_CONTACT = (long) NEVER << 32;

    private final ArcTable arcs;
    private final long[] states;

    NodeCoverage(ArcTable arcs) {
        this.arcs = arcs;
        states = new long[arcs.boundary() + 1];
        set(arcs.boundary(), BOUNDARY, FROZEN, 0, 0);
    }

    static int delayOf(long contact) {
        return (int) (contact >>> 32);
    }

    static int arcOf(long contact) {
        return (int) contact;
    }

    int region(int node) {
        return ((int) states[node] & Integer.MAX_VALUE) >> 1;
    }

    int speed(int node) {
        int label = (int) states[node];
        return (label & 1) | (label >> 31);
    }

    int reach(int node, int now) {
        return (int) (states[node] >> 32) + speed(node) * now;
    }

    void set(int node, int region, int speed, int reach, int now) {
        int label = region << 1 | (speed == GROWING ? 1 : speed & Integer.MIN_VALUE);
        states[node] = (long) (reach - speed * now) << 32 | Integer.toUnsignedLong(label);
    }

    void vacate(int node) {
        states[node] = 0;
    }

    /** Whether the two ends of an arc are in different regions, and are closing in on each other with no gap left. */
    boolean touches(int node, int arc, int now) {
        long word = arcs.word(arc);
        int other = ArcTable.targetOf(word);
        return reach(node, now) + reach(other, now) == ArcTable.lengthOf(word)
                && speed(node) + speed(other) > 0
                && region(node) != region(other);
    }

    /** The delay until a node first {@link #touches} a neighbour, at present speeds, and the arc on which it does. */
    long nextContact(int node, int now) {
        return switch (speed(node)) {
            case GROWING -> contactOfGrowing(node, now);
            case FROZEN -> contactOfStill(node, now);
            default -> NO_CONTACT;
        };
    }

    private long contactOfGrowing(int node, int now) {
        int ownLabel = (int) states[node];
        int ownStart = (int) (states[node] >> 32);
        long first = NO_CONTACT;
        for (int arc = arcs.start(node), end = arcs.end(node); arc < end; arc++) {
            long word = arcs.word(arc);
            long other = states[ArcTable.targetOf(word)];
            int label = (int) other;
            int grows = label & 1;
            int gap = ArcTable.lengthOf(word) - ownStart - (int) (other >> 32) - (now << grows);
            int shrinkingOrSame = (label | ((label ^ ownLabel) - 1)) >> 31;
            first = Branchless.min(first, contact(gap >> grows, shrinkingOrSame, arc));
        }
        return first;
    }

    private long contactOfStill(int node, int now) {
        int covered = (int) (states[node] >> 32) + now;
        long first = NO_CONTACT;
        for (int arc = arcs.start(node), end = arcs.end(node); arc < end; arc++) {
            long word = arcs.word(arc);
            long other = states[ArcTable.targetOf(word)];
            int gap = ArcTable.lengthOf(word) - covered - (int) (other >> 32);
            int notGrowing = ((int) other & 1) - 1;
            first = Branchless.min(first, contact(gap, notGrowing, arc));
        }
        return first;
    }

    /** Orders contacts by delay. A mask of all ones turns the delay into {@link #NEVER}. */
    private static long contact(int delay, int barred, int arc) {
        return (long) ((delay | barred) & NEVER) << 32 | arc;
    }
}
