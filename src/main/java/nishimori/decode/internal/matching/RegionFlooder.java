package nishimori.decode.internal.matching;

import static nishimori.decode.internal.matching.NodeCoverage.BOUNDARY;
import static nishimori.decode.internal.matching.NodeCoverage.EMPTY;
import static nishimori.decode.internal.matching.NodeCoverage.FROZEN;
import static nishimori.decode.internal.matching.NodeCoverage.GROWING;
import static nishimori.decode.internal.matching.NodeCoverage.NEVER;
import static nishimori.decode.internal.matching.NodeCoverage.SHRINKING;

import nishimori.decode.internal.graph.ArcTable;
import nishimori.decode.internal.graph.TrailLog;
import nishimori.decode.internal.primitives.IntList;
import nishimori.decode.internal.primitives.RadixHeap;

/**
 * The geometry of matching: regions that grow, freeze and shrink on the graph, until two collide or one collapses. A
 * region's radius is its dual variable.
 *
 * <p>Invariant: whenever the two ends of an arc are closing in, one of them has an appointment no later than their
 * meeting. So a node is looked at again whenever it speeds up, and never because it slows down.
 *
 * <p>A region's nodes form one chain, from its newest down to its oldest. A blossom's chain runs through its own shell
 * and then, from its core on, through the chains of its children.
 */
final class RegionFlooder {
    /** The region of the first event. The others follow in order, and blossoms come after them. */
    static final int FIRST_EVENT = 2;

    /** What {@link #advance} returns when nothing more will ever happen. */
    static final int STUCK = Integer.MIN_VALUE;

    private final ArcTable arcs;
    private final NodeCoverage coverage;
    private final TrailLog trails;
    private final RadixHeap queue;
    private final IntList unscheduled = new IntList();
    private final int nodes;

    // By node.
    private final int[] older;
    private final int[] origin;
    private final int[] trail;
    private final int[] awaitedArc;

    // By region.
    private final int[] newest;
    private final int[] oldest;
    private final int[] core;
    private final int[] coreReach;
    private final long[] firstContact;

    RegionFlooder(ArcTable arcs, TrailLog trails, int regions) {
        this.arcs = arcs;
        this.trails = trails;
        nodes = arcs.boundary() + 1;
        coverage = new NodeCoverage(arcs);
        queue = new RadixHeap(nodes + regions);
        older = new int[nodes];
        origin = new int[nodes];
        trail = new int[nodes];
        awaitedArc = new int[nodes];
        newest = new int[regions];
        oldest = new int[regions];
        core = new int[regions];
        coreReach = new int[regions];
        firstContact = new long[regions];
        plant(BOUNDARY, arcs.boundary());
    }

    /** Starts a shot with a growing region of radius 0 at each event. Each then needs {@link #pairOrSchedule}. */
    void start(IntList events) {
        queue.clear();
        unscheduled.clear();
        for (int i = 0; i < events.size(); i++) {
            plant(FIRST_EVENT + i, events.get(i));
            coverage.set(events.get(i), FIRST_EVENT + i, GROWING, 0, 0);
        }
        for (int i = 0; i < events.size(); i++) {
            firstContact[FIRST_EVENT + i] = coverage.nextContact(events.get(i), 0);
        }
    }

    /**
     * Skips ahead where an event's first contact is the boundary, or a later event whose first contact comes no sooner:
     * freezes them as they touch, and returns their link. No region passes a first contact, so none can overlap. At low
     * noise this settles most events without the queue.
     */
    int pairOrSchedule(int event) {
        int node = oldest[event];
        int delay = NodeCoverage.delayOf(firstContact[event]);
        if (delay == NEVER) {
            return TrailLog.NONE;
        }
        int arc = NodeCoverage.arcOf(firstContact[event]);
        int neighbour = ArcTable.targetOf(arcs.word(arc));
        int other = coverage.region(neighbour);
        if (other > event
                && coverage.speed(neighbour) == GROWING
                && NodeCoverage.delayOf(firstContact[other]) == delay) {
            coverage.set(neighbour, other, FROZEN, delay, 0);
        } else if (other != BOUNDARY) {
            awaitedArc[node] = arc;
            queue.schedule(node, delay);
            return TrailLog.NONE;
        }
        coverage.set(node, event, FROZEN, delay, 0);
        return trails.link(event, TrailLog.NONE, arc, TrailLog.NONE, other);
    }

    /**
     * Runs to the next thing that changes the matching. Returns the link from a growing region to what it has hit; or
     * {@code ~region} for a region that has shrunk to radius 0; or {@link #STUCK}.
     */
    int advance() {
        while (true) {
            while (!unscheduled.isEmpty()) {
                scheduleNode(unscheduled.pop());
            }
            int item = queue.next();
            if (item == RadixHeap.NONE) {
                return STUCK;
            }
            if (item < nodes) {
                int link = visit(item);
                if (link != TrailLog.NONE) {
                    return link;
                }
            } else if (!retreat(item - nodes)) {
                return ~(item - nodes);
            }
        }
    }

    /** The outermost region around an event or a region. */
    int outermost(int region) {
        return coverage.region(oldest[region]);
    }

    int speed(int region) {
        return coverage.speed(oldest[region]);
    }

    /** Makes a region outermost, if it was not, and sets its speed. */
    void setSpeed(int region, int speed) {
        relabel(region, region, speed);
        if (speed == SHRINKING) {
            scheduleRetreat(region);
        }
    }

    /** Starts a growing blossom of radius 0 around its first child. */
    void wrap(int blossom, int child) {
        relabel(child, blossom, GROWING);
        newest[blossom] = newest[child];
        oldest[blossom] = oldest[child];
        core[blossom] = newest[child];
        coreReach[blossom] = coverage.reach(newest[child], now());
    }

    /** Adds a further child to a blossom that has just been started. */
    void absorb(int blossom, int child) {
        relabel(child, blossom, GROWING);
        older[oldest[blossom]] = newest[child];
        oldest[blossom] = oldest[child];
    }

    /** Uncovers the nodes of an outermost region, at the end of a shot. */
    void drain(int region) {
        int node = newest[region];
        coverage.vacate(node);
        while (node != oldest[region]) {
            node = older[node];
            coverage.vacate(node);
        }
    }

    private void plant(int region, int node) {
        newest[region] = node;
        oldest[region] = node;
        core[region] = node;
        coreReach[region] = 0;
        origin[node] = region;
        trail[node] = TrailLog.NONE;
    }

    private void relabel(int region, int label, int speed) {
        int now = now();
        int oldSpeed = speed(region);
        if (oldSpeed == SHRINKING) {
            queue.cancel(nodes + region);
        }
        for (int node = newest[region]; ; node = older[node]) {
            coverage.set(node, label, speed, coverage.reach(node, now), now);
            if (speed > oldSpeed) {
                unscheduled.add(node);
            }
            if (node == oldest[region]) {
                return;
            }
        }
    }

    /** Keeps a node's appointment, and returns the link of the collision, if there is one. */
    private int visit(int node) {
        int arc = awaitedArc[node];
        unscheduled.add(node);
        if (!coverage.touches(node, arc, now())) {
            return TrailLog.NONE;
        }
        int neighbour = ArcTable.targetOf(arcs.word(arc));
        int from = coverage.speed(node) == GROWING ? node : neighbour;
        int to = node ^ neighbour ^ from;
        if (coverage.region(to) != EMPTY) {
            return trails.link(origin[from], trail[from], arc, trail[to], origin[to]);
        }
        int region = coverage.region(from);
        coverage.set(to, region, GROWING, 0, now());
        origin[to] = origin[from];
        trail[to] = trails.step(trail[from], arc);
        older[to] = newest[region];
        newest[region] = to;
        if (to != node) {
            unscheduled.add(to);
        }
        return TrailLog.NONE;
    }

    /** Gives up the newest node of a shrinking region, unless only the core is left. */
    private boolean retreat(int region) {
        int node = newest[region];
        if (node == core[region]) {
            return false;
        }
        newest[region] = older[node];
        coverage.vacate(node);
        unscheduled.add(node);
        scheduleRetreat(region);
        return true;
    }

    private void scheduleRetreat(int region) {
        int node = newest[region];
        queue.schedule(nodes + region, coverage.reach(node, now()) - (node == core[region] ? coreReach[region] : 0));
    }

    private void scheduleNode(int node) {
        long contact = coverage.nextContact(node, now());
        if (NodeCoverage.delayOf(contact) == NEVER) {
            queue.cancel(node);
        } else {
            awaitedArc[node] = NodeCoverage.arcOf(contact);
            queue.schedule(node, NodeCoverage.delayOf(contact));
        }
    }

    private int now() {
        return (int) queue.now();
    }
}
