package nishimori.decode;

import java.util.Arrays;

/**
 * The union-find decoder of Delfosse and Nickerson (arXiv:1709.06218), on weighted edges. The smallest odd cluster
 * grows by a stride, or until it meets another; clusters that meet merge; and the tree of merges is peeled.
 *
 * <p>A stride is half the length of a typical error, so on equal weights this is their growth by half edges. A cluster
 * is named by one of its events, and the smaller side of a merge is renamed, so finding a node's cluster is one read.
 */
final class UnionFind implements Solver {
    private static final int NONE = -1;

    /** The agenda's time is a cluster's size in this unit, which leaves room for equal clusters to take turns. */
    private static final int TURNS = 16;

    private final Arcs arcs;
    private final int stride;
    private final Trails trails;
    private final Peeling peeling;
    private final Agenda agenda;
    private final IntList covered = new IntList();

    /** The arcs that the present stride could complete: node, arc and gap. */
    private final IntList withinStride = new IntList();

    // By node. A cluster's members form a ring, and those with arcs that leave it form a list: its frontier.
    private final int[] cluster;
    private final int[] reach;
    private final int[] origin;
    private final int[] trail;
    private final int[] nextMember;
    private final int[] nextOnFrontier;

    // By cluster.
    private final int[] size;
    private final int[] frontier;
    private final boolean[] odd;

    UnionFind(Arcs arcs, int stride) {
        this.arcs = arcs;
        this.stride = stride;
        int nodes = arcs.boundary() + 1;
        trails = new Trails(arcs);
        peeling = new Peeling(trails, arcs.boundary());
        agenda = new Agenda(nodes);
        cluster = new int[nodes];
        reach = new int[nodes];
        origin = new int[nodes];
        trail = new int[nodes];
        nextMember = new int[nodes];
        nextOnFrontier = new int[nodes];
        size = new int[nodes];
        frontier = new int[nodes];
        odd = new boolean[nodes];
        Arrays.fill(cluster, NONE);
    }

    /** Half the mean length of the edges, each counted as often as it is flipped. */
    static int stride(MatchingGraph graph) {
        double flips = 0;
        double cost = 0;
        for (int edge = 0; edge < graph.edges(); edge++) {
            double p = Math.min(graph.probability(edge), 1 - graph.probability(edge));
            if (p > 0) {
                flips += p;
                cost += p * Mechanisms.weight(p);
            }
        }
        return Math.max(1, Arcs.length(flips > 0 ? cost / flips : 0) / 2);
    }

    @Override
    public boolean solve(IntList events, IntList edges) {
        trails.clear();
        agenda.clear();
        plant(arcs.boundary());
        for (int i = 0; i < events.size(); i++) {
            plant(events.get(i));
            agenda.schedule(events.get(i), 0);
        }
        boolean possible = true;
        for (int next = agenda.next(); possible && next != Agenda.NONE; next = agenda.next()) {
            possible = grow(next);
        }
        while (!covered.isEmpty()) {
            int node = covered.pop();
            cluster[node] = NONE;
            reach[node] = 0;
        }
        peeling.peel(events, edges);
        return possible;
    }

    private void plant(int event) {
        covered.add(event);
        cluster[event] = event;
        origin[event] = event;
        trail[event] = Trails.NONE;
        nextMember[event] = event;
        nextOnFrontier[event] = NONE;
        size[event] = 1;
        frontier[event] = event;
        odd[event] = true;
    }

    /** Takes one step with an odd cluster, and tells whether it had anywhere to go. */
    private boolean grow(int grower) {
        int growth = survey(grower);
        if (frontier[grower] == NONE) {
            return false;
        }
        for (int node = frontier[grower]; node != NONE; node = nextOnFrontier[node]) {
            reach[node] += growth;
        }
        for (int i = 0; i < withinStride.size(); i += 3) {
            if (withinStride.get(i + 2) <= growth) {
                cross(withinStride.get(i), withinStride.get(i + 1), growth - withinStride.get(i + 2));
            }
        }
        int grown = cluster[grower];
        if (odd[grown] && grown != arcs.boundary()) {
            agenda.schedule(grown, (int) Math.max(1, (long) TURNS * size[grown] - agenda.now()));
        } else {
            agenda.cancel(grown);
        }
        return true;
    }

    /** Prunes a cluster's frontier, lists the arcs within a stride of it, and returns how far it may grow. */
    private int survey(int grower) {
        withinStride.clear();
        int leastGap = Integer.MAX_VALUE;
        int leastToCluster = Integer.MAX_VALUE;
        int node = frontier[grower];
        frontier[grower] = NONE;
        while (node != NONE) {
            int nodeGap = Integer.MAX_VALUE;
            for (int arc = arcs.start(node), end = arcs.end(node); arc < end; arc++) {
                long word = arcs.word(arc);
                int other = cluster[Arcs.targetOf(word)];
                int gap = other == grower
                        ? Integer.MAX_VALUE
                        : Arcs.lengthOf(word) - reach[node] - reach[Arcs.targetOf(word)];
                nodeGap = Math.min(nodeGap, gap);
                if (gap <= stride) {
                    leastToCluster = Math.min(leastToCluster, other == NONE ? Integer.MAX_VALUE : gap);
                    withinStride.add(node);
                    withinStride.add(arc);
                    withinStride.add(gap);
                }
            }
            int following = nextOnFrontier[node];
            if (nodeGap < Integer.MAX_VALUE) {
                nextOnFrontier[node] = frontier[grower];
                frontier[grower] = node;
            }
            leastGap = Math.min(leastGap, nodeGap);
            node = following;
        }
        // Erased edges, and those that the last stride overshot, are crossed before anything grows.
        return leastGap <= 0 ? 0 : Math.min(leastToCluster, Math.max(stride, leastGap / 2));
    }

    private void cross(int node, int arc, int overshoot) {
        int own = cluster[node];
        int target = Arcs.targetOf(arcs.word(arc));
        if (cluster[target] == NONE) {
            covered.add(target);
            cluster[target] = own;
            reach[target] = overshoot;
            origin[target] = origin[node];
            trail[target] = trails.step(trail[node], arc);
            nextMember[target] = nextMember[own];
            nextMember[own] = target;
            nextOnFrontier[target] = frontier[own];
            frontier[own] = target;
            size[own]++;
        } else if (cluster[target] != own) {
            peeling.add(trails.link(origin[node], trail[node], arc, trail[target], origin[target]));
            int other = cluster[target];
            if (own == arcs.boundary() || (other != arcs.boundary() && size[own] >= size[other])) {
                merge(other, own);
            } else {
                merge(own, other);
            }
        }
    }

    private void merge(int absorbed, int kept) {
        int member = absorbed;
        do {
            cluster[member] = kept;
            member = nextMember[member];
        } while (member != absorbed);
        int second = nextMember[absorbed];
        nextMember[absorbed] = nextMember[kept];
        nextMember[kept] = second;
        for (int node = frontier[absorbed]; node != NONE; ) {
            int following = nextOnFrontier[node];
            nextOnFrontier[node] = frontier[kept];
            frontier[kept] = node;
            node = following;
        }
        size[kept] += size[absorbed];
        odd[kept] ^= odd[absorbed];
        agenda.cancel(absorbed);
    }
}
