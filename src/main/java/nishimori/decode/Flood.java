package nishimori.decode;

import static nishimori.decode.Cover.BOUNDARY;
import static nishimori.decode.Cover.EMPTY;
import static nishimori.decode.Cover.FROZEN;
import static nishimori.decode.Cover.GROWING;
import static nishimori.decode.Cover.NEVER;
import static nishimori.decode.Cover.SHRINKING;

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
final class Flood {
    /** The region of the first event. The others follow in order, and blossoms come after them. */
    static final int FIRST_EVENT = 2;

    /** What {@link #advance} returns when nothing more will ever happen. */
    static final int STUCK = Integer.MIN_VALUE;

    private final Arcs arcs;
    private final Cover cover;
    private final Trails trails;
    private final Agenda agenda;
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

    Flood(Arcs arcs, Trails trails, int regions) {
        this.arcs = arcs;
        this.trails = trails;
        nodes = arcs.boundary() + 1;
        cover = new Cover(arcs);
        agenda = new Agenda(nodes + regions);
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
        agenda.clear();
        unscheduled.clear();
        for (int i = 0; i < events.size(); i++) {
            plant(FIRST_EVENT + i, events.get(i));
            cover.set(events.get(i), FIRST_EVENT + i, GROWING, 0, 0);
        }
        for (int i = 0; i < events.size(); i++) {
            firstContact[FIRST_EVENT + i] = cover.nextContact(events.get(i), 0);
        }
    }

    /**
     * Skips ahead where an event's first contact is the boundary, or a later event whose first contact comes no sooner:
     * freezes them as they touch, and returns their link. No region passes a first contact, so none can overlap. At low
     * noise this settles most events without the agenda.
     */
    int pairOrSchedule(int event) {
        int node = oldest[event];
        int delay = Cover.delayOf(firstContact[event]);
        if (delay == NEVER) {
            return Trails.NONE;
        }
        int arc = Cover.arcOf(firstContact[event]);
        int neighbour = Arcs.targetOf(arcs.word(arc));
        int other = cover.region(neighbour);
        if (other > event && cover.speed(neighbour) == GROWING && Cover.delayOf(firstContact[other]) == delay) {
            cover.set(neighbour, other, FROZEN, delay, 0);
        } else if (other != BOUNDARY) {
            awaitedArc[node] = arc;
            agenda.schedule(node, delay);
            return Trails.NONE;
        }
        cover.set(node, event, FROZEN, delay, 0);
        return trails.link(event, Trails.NONE, arc, Trails.NONE, other);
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
            int item = agenda.next();
            if (item == Agenda.NONE) {
                return STUCK;
            }
            if (item < nodes) {
                int link = visit(item);
                if (link != Trails.NONE) {
                    return link;
                }
            } else if (!retreat(item - nodes)) {
                return ~(item - nodes);
            }
        }
    }

    /** The outermost region around an event or a region. */
    int outermost(int region) {
        return cover.region(oldest[region]);
    }

    int speed(int region) {
        return cover.speed(oldest[region]);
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
        coreReach[blossom] = cover.reach(newest[child], now());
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
        cover.vacate(node);
        while (node != oldest[region]) {
            node = older[node];
            cover.vacate(node);
        }
    }

    private void plant(int region, int node) {
        newest[region] = node;
        oldest[region] = node;
        core[region] = node;
        coreReach[region] = 0;
        origin[node] = region;
        trail[node] = Trails.NONE;
    }

    private void relabel(int region, int label, int speed) {
        int now = now();
        int oldSpeed = speed(region);
        if (oldSpeed == SHRINKING) {
            agenda.cancel(nodes + region);
        }
        for (int node = newest[region]; ; node = older[node]) {
            cover.set(node, label, speed, cover.reach(node, now), now);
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
        if (!cover.touches(node, arc, now())) {
            return Trails.NONE;
        }
        int neighbour = Arcs.targetOf(arcs.word(arc));
        int from = cover.speed(node) == GROWING ? node : neighbour;
        int to = node ^ neighbour ^ from;
        if (cover.region(to) != EMPTY) {
            return trails.link(origin[from], trail[from], arc, trail[to], origin[to]);
        }
        int region = cover.region(from);
        cover.set(to, region, GROWING, 0, now());
        origin[to] = origin[from];
        trail[to] = trails.step(trail[from], arc);
        older[to] = newest[region];
        newest[region] = to;
        if (to != node) {
            unscheduled.add(to);
        }
        return Trails.NONE;
    }

    /** Gives up the newest node of a shrinking region, unless only the core is left. */
    private boolean retreat(int region) {
        int node = newest[region];
        if (node == core[region]) {
            return false;
        }
        newest[region] = older[node];
        cover.vacate(node);
        unscheduled.add(node);
        scheduleRetreat(region);
        return true;
    }

    private void scheduleRetreat(int region) {
        int node = newest[region];
        agenda.schedule(nodes + region, cover.reach(node, now()) - (node == core[region] ? coreReach[region] : 0));
    }

    private void scheduleNode(int node) {
        long contact = cover.nextContact(node, now());
        if (Cover.delayOf(contact) == NEVER) {
            agenda.cancel(node);
        } else {
            awaitedArc[node] = Cover.arcOf(contact);
            agenda.schedule(node, Cover.delayOf(contact));
        }
    }

    private int now() {
        return (int) agenda.now();
    }
}
