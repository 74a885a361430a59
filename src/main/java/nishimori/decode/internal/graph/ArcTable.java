package nishimori.decode.internal.graph;

import java.util.Arrays;
import nishimori.decode.internal.primitives.IntList;

/**
 * A graph laid out for solvers to walk: for each node, the arcs that leave it, with whole-number lengths. The boundary
 * is one more node, which no arc leaves. One instance serves one thread, as lengths may change from shot to shot.
 *
 * <p>An arc is one word: its length above the node that it leads to. A closed arc leads back to its own node, so that
 * solvers skip it with no test of its own.
 */
public final class ArcTable {
    /** The length of a cost of 1. The largest finite cost is 745, so every length is below {@link #LENGTH_LIMIT}. */
    public static final int UNIT = 1 << 20;

    public static final int LENGTH_LIMIT = 1 << 30;

    private final int[] starts;
    private long[] words = new long[256];
    private int[] edges = new int[256];
    private int count;
    private int nodes;

    /** Keeps the compiler from dropping the reads of {@link #prefetch}. */
    @SuppressWarnings("UnusedVariable")
    private long prefetched;

    /** A graph with no nodes yet, and room for those below {@code boundary}. */
    public ArcTable(int boundary) {
        starts = new int[boundary + 2];
    }

    /** The length of a finite cost. It is even, so that two regions that grow at each other meet at a whole time. */
    public static int length(double cost) {
        return 2 * (int) (cost * (UNIT / 2) + 0.5);
    }

    public static int lengthOf(long word) {
        return (int) (word >>> 32);
    }

    public static int targetOf(long word) {
        return (int) word;
    }

    public int boundary() {
        return starts.length - 2;
    }

    public int start(int node) {
        return starts[node];
    }

    public int end(int node) {
        return starts[node + 1];
    }

    public long word(int arc) {
        return words[arc];
    }

    /** The edge that an arc runs along. */
    public int edge(int arc) {
        return edges[arc];
    }

    public void set(int arc, int target, int length) {
        words[arc] = (long) length << 32 | target;
    }

    public void setLength(int arc, int length) {
        set(arc, targetOf(words[arc]), length);
    }

    /**
     * Reads the arcs of these nodes, only to bring them into the cache. This loop has no branch to mispredict, so on a
     * large graph its reads overlap, where a solver would wait for each in turn.
     */
    void prefetch(IntList wanted) {
        long sum = 0;
        for (int i = 0; i < wanted.size(); i++) {
            int first = Math.min(start(wanted.get(i)), words.length - 1);
            int last = Math.max(first, end(wanted.get(i)) - 1);
            sum += words[first] + words[(first + last) >>> 1] + words[last] + edges[first] + edges[last];
        }
        prefetched += sum;
    }

    public void clear() {
        count = 0;
        nodes = 0;
    }

    /** Adds an arc that leaves the node under construction, and returns it. */
    public int add(int edge, int target, int length) {
        if (count == words.length) {
            words = Arrays.copyOf(words, 2 * count);
            edges = Arrays.copyOf(edges, 2 * count);
        }
        edges[count] = edge;
        set(count, target, length);
        return count++;
    }

    /** Completes the node under construction. Nodes are numbered in this order. */
    public void endNode() {
        starts[++nodes] = count;
    }
}
