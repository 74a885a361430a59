package nishimori.decode.internal.unionfind;

import nishimori.decode.internal.graph.ArcTable;
import nishimori.decode.internal.graph.TrailLog;
import nishimori.decode.internal.primitives.IntList;

/**
 * The spanning forest of the clusters, and the correction within it. Only the links on which clusters merged need
 * peeling: every other node hangs from an event by a trail. A leaf that is unpaired takes its link, and passes its
 * parity on. The boundary is never a leaf.
 *
 * <p>An event stores only the count and the XOR of its links. For a leaf, that is the link itself.
 */
final class PeelingForest {
    private final int boundary;
    private final TrailLog trails;
    private final IntList ends = new IntList();

    // By node.
    private final int[] origin;
    private final int[] trail;
    private final int[] degree;
    private final int[] links;
    private final boolean[] unpaired;

    PeelingForest(ArcTable arcs) {
        boundary = arcs.boundary();
        trails = new TrailLog(arcs);
        origin = new int[boundary + 1];
        trail = new int[boundary + 1];
        degree = new int[boundary + 1];
        links = new int[boundary + 1];
        unpaired = new boolean[boundary + 1];
        plant(boundary, false);
    }

    /** Starts a tree at an event, which may have been paired already. */
    void plant(int event, boolean isUnpaired) {
        origin[event] = event;
        trail[event] = TrailLog.NONE;
        unpaired[event] = isUnpaired;
    }

    /** Hangs a new node from one that is in a tree. */
    void extend(int node, int arc, int added) {
        origin[added] = origin[node];
        trail[added] = trails.step(trail[node], arc);
    }

    /** Joins two trees. */
    void join(int node, int arc, int other) {
        toggle(trails.link(origin[node], trail[node], arc, trail[other], origin[other]), 1);
        ends.add(origin[node]);
        ends.add(origin[other]);
    }

    /** Adds the correction to a list, and leaves the forest empty. */
    void peel(IntList edges) {
        while (!ends.isEmpty()) {
            int leaf = ends.pop();
            while (leaf != boundary && degree[leaf] == 1) {
                int link = links[leaf];
                toggle(link, -1);
                if (unpaired[leaf]) {
                    trails.addEdges(link, edges);
                    unpaired[trails.to(link)] ^= true;
                }
                leaf = trails.to(link);
            }
        }
        trails.clear();
    }

    private void toggle(int link, int change) {
        degree[trails.from(link)] += change;
        links[trails.from(link)] ^= link;
        degree[trails.to(link)] += change;
        links[trails.to(link)] ^= TrailLog.reversed(link);
    }
}
