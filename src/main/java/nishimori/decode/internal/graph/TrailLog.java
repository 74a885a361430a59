package nishimori.decode.internal.graph;

import java.util.Arrays;
import nishimori.decode.internal.primitives.IntList;

/**
 * The paths that growing regions have walked in one shot. Nothing is overwritten, so a path can still be read after
 * its nodes have changed hands, and no search is needed to turn a matching into edges.
 *
 * <p>A <em>step</em> is an arc and the step before it. A <em>link</em> is a shortest path between two events, or from
 * an event to the boundary; its lowest bit is its direction.
 */
public final class TrailLog {
    /** No link, or the empty trail with which an event starts. */
    public static final int NONE = -1;

    // A step is (previous step, arc). A link is (from, to, left, right, arc): two steps and the arc between them, or,
    // with no arc, two links end to end. Every record starts at an even place.
    private static final int LEFT = 2;
    private static final int RIGHT = 3;
    private static final int ARC = 4;
    private static final int LINK_SIZE = 6;

    private final ArcTable arcs;
    private final IntList pending = new IntList();
    private int[] log = new int[4096];
    private int size;

    public TrailLog(ArcTable arcs) {
        this.arcs = arcs;
    }

    public static int reversed(int link) {
        return link ^ 1;
    }

    /** True for exactly one of a link and its reverse: the one that was made. */
    public static boolean isForward(int link) {
        return (link & 1) == 0;
    }

    public void clear() {
        size = 0;
    }

    public int step(int previous, int arc) {
        int step = reserve(2);
        log[step] = previous;
        log[step + 1] = arc;
        return step;
    }

    /** The link made of a trail from each event, and the arc on which they meet. */
    public int link(int from, int fromTrail, int arc, int toTrail, int to) {
        int link = reserve(LINK_SIZE);
        log[link] = from;
        log[link + 1] = to;
        log[link + LEFT] = fromTrail;
        log[link + RIGHT] = toTrail;
        log[link + ARC] = arc;
        return link;
    }

    /** The link that follows one link and then another, which starts where the first ends. */
    public int joined(int first, int second) {
        return link(from(first), first, NONE, second, to(second));
    }

    /** The event at which a link starts, as the region that first held it. */
    public int from(int link) {
        return log[link];
    }

    public int to(int link) {
        return log[reversed(link)];
    }

    /** Adds the edges along a link to a list. */
    public void addEdges(int link, IntList edges) {
        int record = link & ~1;
        while (true) {
            if (log[record + ARC] == NONE) {
                pending.add(log[record + RIGHT] & ~1);
                record = log[record + LEFT] & ~1;
                continue;
            }
            edges.add(arcs.edge(log[record + ARC]));
            addSteps(log[record + LEFT], edges);
            addSteps(log[record + RIGHT], edges);
            if (pending.isEmpty()) {
                return;
            }
            record = pending.pop();
        }
    }

    private void addSteps(int last, IntList edges) {
        for (int step = last; step != NONE; step = log[step]) {
            edges.add(arcs.edge(log[step + 1]));
        }
    }

    private int reserve(int length) {
        if (size + length > log.length) {
            log = Arrays.copyOf(log, 2 * log.length);
        }
        size += length;
        return size - length;
    }
}
