package nishimori.decode.internal.unionfind;

import java.util.Arrays;
import nishimori.decode.internal.primitives.IntList;

/**
 * Disjoint sets of nodes, each named by one of its events. The smaller side of a merge is renamed, so finding a node's
 * cluster is one read. The boundary's cluster keeps its name, and counts as odd, since it can complete any other.
 */
final class NodeClusters {
    static final int NONE = -1;

    private final int boundary;
    private final IntList covered = new IntList();

    // By node. A cluster's members form a ring, and those that may have arcs out of it form a list: its frontier.
    private final int[] cluster;
    private final int[] reach;
    private final int[] nextMember;
    private final int[] nextOnFrontier;

    // By cluster.
    private final int[] size;
    private final int[] frontier;
    private final boolean[] odd;

    NodeClusters(int boundary) {
        this.boundary = boundary;
        cluster = new int[boundary + 1];
        reach = new int[boundary + 1];
        nextMember = new int[boundary + 1];
        nextOnFrontier = new int[boundary + 1];
        size = new int[boundary + 1];
        frontier = new int[boundary + 1];
        odd = new boolean[boundary + 1];
        Arrays.fill(cluster, NONE);
    }

    /** Leaves only the boundary's cluster, and a singleton at each event. */
    void start(IntList events) {
        while (!covered.isEmpty()) {
            int node = covered.pop();
            cluster[node] = NONE;
            reach[node] = 0;
        }
        plant(boundary);
        for (int i = 0; i < events.size(); i++) {
            plant(events.get(i));
        }
    }

    /** The cluster of a node, or {@link #NONE}. */
    int of(int node) {
        return cluster[node];
    }

    int size(int name) {
        return size[name];
    }

    boolean isOdd(int name) {
        return odd[name];
    }

    /** How far its cluster has grown along the arcs that leave a node. */
    int reach(int node) {
        return reach[node];
    }

    void grow(int name, int growth) {
        for (int node = frontier[name]; node != NONE; node = nextOnFrontier[node]) {
            reach[node] += growth;
        }
    }

    /** Empties a cluster's frontier, and returns its first node, from which {@link #nextOnFrontier} still leads on. */
    int takeFrontier(int name) {
        int first = frontier[name];
        frontier[name] = NONE;
        return first;
    }

    int nextOnFrontier(int node) {
        return nextOnFrontier[node];
    }

    void addToFrontier(int name, int node) {
        nextOnFrontier[node] = frontier[name];
        frontier[name] = node;
    }

    /** Adds a node that is in no cluster. */
    void cover(int name, int node, int nodeReach) {
        covered.add(node);
        enrol(name, node, nodeReach);
    }

    /** Merges a singleton, and its event, into another cluster. */
    void pair(int name, int event, int eventReach) {
        enrol(name, event, eventReach);
        odd[name] = name == boundary;
    }

    /** Merges two clusters, and returns the name that is given up. */
    int merge(int first, int second) {
        int kept = first == boundary || (second != boundary && size[first] >= size[second]) ? first : second;
        int absorbed = first ^ second ^ kept;
        int member = absorbed;
        do {
            cluster[member] = kept;
            member = nextMember[member];
        } while (member != absorbed);
        if (kept != boundary) {
            int after = nextMember[absorbed];
            nextMember[absorbed] = nextMember[kept];
            nextMember[kept] = after;
            for (int node = frontier[absorbed]; node != NONE; ) {
                int following = nextOnFrontier[node];
                addToFrontier(kept, node);
                node = following;
            }
            size[kept] += size[absorbed];
            odd[kept] ^= odd[absorbed];
        }
        return absorbed;
    }

    private void plant(int event) {
        covered.add(event);
        cluster[event] = event;
        nextMember[event] = event;
        nextOnFrontier[event] = NONE;
        size[event] = 1;
        frontier[event] = event;
        odd[event] = true;
    }

    private void enrol(int name, int node, int nodeReach) {
        cluster[node] = name;
        reach[node] = nodeReach;
        nextMember[node] = nextMember[name];
        nextMember[name] = node;
        addToFrontier(name, node);
        size[name]++;
    }
}
