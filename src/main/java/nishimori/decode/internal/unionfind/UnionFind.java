package nishimori.decode.internal.unionfind;

import static nishimori.decode.internal.unionfind.NodeClusters.NONE;

import nishimori.decode.internal.graph.ArcTable;
import nishimori.decode.internal.graph.DecodingGraph;
import nishimori.decode.internal.graph.EdgeSolver;
import nishimori.decode.internal.mechanisms.Mechanisms;
import nishimori.decode.internal.primitives.Branchless;
import nishimori.decode.internal.primitives.IntList;
import nishimori.decode.internal.primitives.RadixHeap;

/**
 * The union-find decoder of Delfosse and Nickerson (arXiv:1709.06218), on weighted edges. The smallest odd cluster
 * grows by a stride, or until it meets another; clusters that meet merge; and the tree of merges is peeled.
 *
 * <p>A stride is half the length of a typical error, so on equal weights this is their growth by half edges.
 */
public final class UnionFind implements EdgeSolver {
    private static final int NO_GAP = ArcTable.LENGTH_LIMIT;

    /** The queue's time is a cluster's size in this unit, which leaves room for equal clusters to take turns. */
    private static final int TURNS = 16;

    private final ArcTable arcs;
    private final int stride;
    private final NodeClusters clusters;
    private final PeelingForest peeling;
    private final RadixHeap queue;

    /** By event: how far it must grow to touch anything if all events grow alike, above the arc on which it does. */
    private final long[] firstContact;

    /** The arcs that the present stride could complete: node, arc and gap. */
    private final int[] near;

    private int nearEnd;

    public UnionFind(ArcTable arcs, int stride) {
        this.arcs = arcs;
        this.stride = stride;
        clusters = new NodeClusters(arcs.boundary());
        peeling = new PeelingForest(arcs);
        queue = new RadixHeap(arcs.boundary() + 1);
        firstContact = new long[arcs.boundary()];
        near = new int[3 * (arcs.start(arcs.boundary()) + 1)];
    }

    /** Half the mean length of the edges, each counted as often as it is flipped. */
    public static int stride(DecodingGraph graph) {
        double flips = 0;
        double cost = 0;
        for (int edge = 0; edge < graph.edges(); edge++) {
            double p = Math.min(
                    graph.mechanisms().probability(edge), 1 - graph.mechanisms().probability(edge));
            if (p > 0) {
                flips += p;
                cost += p * Mechanisms.weight(p);
            }
        }
        return Math.max(1, ArcTable.length(flips > 0 ? cost / flips : 0) / 2);
    }

    @Override
    public boolean solve(IntList events, IntList edges) {
        edges.clear();
        queue.clear();
        clusters.start(events);
        for (int i = 0; i < events.size(); i++) {
            firstContact[events.get(i)] = findFirstContact(events.get(i));
        }
        for (int i = 0; i < events.size(); i++) {
            int event = events.get(i);
            if (clusters.of(event) == event && !pairAtOnce(event, edges)) {
                peeling.plant(event, true);
                queue.schedule(event, 0);
            }
        }
        boolean possible = true;
        for (int next = queue.next(); possible && next != RadixHeap.NONE; next = queue.next()) {
            possible = grow(next);
        }
        peeling.peel(edges);
        return possible;
    }

    private long findFirstContact(int event) {
        long first = (long) NO_GAP << 32;
        int boundary = arcs.boundary();
        for (int arc = arcs.start(event), end = arcs.end(event); arc < end; arc++) {
            long word = arcs.word(arc);
            int target = ArcTable.targetOf(word);
            int grows = (~clusters.of(target) & (target - boundary)) >>> 31;
            int closed = ((target ^ event) - 1) & Integer.MIN_VALUE;
            first = Branchless.min(first, (long) (ArcTable.lengthOf(word) >> grows | closed >>> 1) << 32 | arc);
        }
        return first;
    }

    /** Settles an event whose first contact is the boundary, or an event whose own comes no sooner. Most are such. */
    private boolean pairAtOnce(int event, IntList edges) {
        int growth = (int) (firstContact[event] >>> 32);
        int arc = (int) firstContact[event];
        firstContact[event] = Long.MAX_VALUE;
        if (growth >= NO_GAP) {
            return false;
        }
        int target = ArcTable.targetOf(arcs.word(arc));
        if (target == arcs.boundary()) {
            clusters.pair(target, event, growth);
            peeling.extend(target, arc, event);
        } else if (clusters.of(target) == target && firstContact[target] >>> 32 == growth) {
            clusters.grow(event, growth);
            clusters.pair(event, target, growth);
            peeling.plant(event, false);
            peeling.extend(event, arc, target);
        } else {
            return false;
        }
        edges.add(arcs.edge(arc));
        return true;
    }

    /** Takes one step with an odd cluster, and tells whether it had anywhere to go. */
    private boolean grow(int grower) {
        int leastGap = survey(grower);
        if (leastGap == NO_GAP) {
            return false;
        }
        // Erased edges, and those that the last stride overshot, are crossed before anything grows.
        int growth = leastGap <= 0 ? 0 : Math.min(gapToCluster(), Math.max(stride, leastGap / 2));
        clusters.grow(grower, growth);
        for (int i = 0; i < nearEnd; i += 3) {
            if (near[i + 2] <= growth) {
                cross(near[i], near[i + 1], growth - near[i + 2]);
            }
        }
        int grown = clusters.of(grower);
        if (clusters.isOdd(grown) && grown != arcs.boundary()) {
            queue.schedule(grown, (int) Math.max(1, (long) TURNS * clusters.size(grown) - queue.now()));
        } else {
            queue.cancel(grown);
        }
        return true;
    }

    /** Prunes a cluster's frontier, lists the arcs within a stride of it, and returns the least gap on any arc. */
    private int survey(int grower) {
        nearEnd = 0;
        int leastGap = NO_GAP;
        int node = clusters.takeFrontier(grower);
        while (node != NONE) {
            int gap = surveyNode(node, grower);
            int following = clusters.nextOnFrontier(node);
            if (gap != NO_GAP) {
                clusters.addToFrontier(grower, node);
            }
            leastGap = Math.min(leastGap, gap);
            node = following;
        }
        return leastGap;
    }

    // Every arc is written down, and kept only by moving the end of the list: a test would be an unpredictable branch.
    private int surveyNode(int node, int grower) {
        int leastGap = NO_GAP;
        int end = nearEnd;
        int reach = clusters.reach(node);
        for (int arc = arcs.start(node), last = arcs.end(node); arc < last; arc++) {
            long word = arcs.word(arc);
            int target = ArcTable.targetOf(word);
            int inside = (((clusters.of(target) ^ grower) & Integer.MAX_VALUE) - 1) >> 31;
            int gap = ((ArcTable.lengthOf(word) - reach - clusters.reach(target)) & ~inside) | (NO_GAP & inside);
            leastGap = Math.min(leastGap, gap);
            near[end] = node;
            near[end + 1] = arc;
            near[end + 2] = gap;
            end += 3 & ((gap - stride - 1) >> 31);
        }
        nearEnd = end;
        return leastGap;
    }

    /** How far the surveyed cluster can grow before it meets another, or the boundary. */
    private int gapToCluster() {
        int least = NO_GAP;
        for (int i = 0; i < nearEnd; i += 3) {
            int uncovered = clusters.of(ArcTable.targetOf(arcs.word(near[i + 1]))) >> 31;
            least = Math.min(least, near[i + 2] | (uncovered & NO_GAP));
        }
        return least;
    }

    private void cross(int node, int arc, int overshoot) {
        int own = clusters.of(node);
        int target = ArcTable.targetOf(arcs.word(arc));
        int other = clusters.of(target);
        if (other == NONE) {
            clusters.cover(own, target, overshoot);
            peeling.extend(node, arc, target);
        } else if (other != own) {
            peeling.join(node, arc, target);
            queue.cancel(clusters.merge(own, other));
        }
    }
}
