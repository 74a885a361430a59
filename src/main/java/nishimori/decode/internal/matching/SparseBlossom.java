package nishimori.decode.internal.matching;

import static nishimori.decode.internal.graph.TrailLog.NONE;
import static nishimori.decode.internal.graph.TrailLog.reversed;
import static nishimori.decode.internal.matching.NodeCoverage.BOUNDARY;
import static nishimori.decode.internal.matching.NodeCoverage.FROZEN;
import static nishimori.decode.internal.matching.NodeCoverage.GROWING;
import static nishimori.decode.internal.matching.NodeCoverage.SHRINKING;

import nishimori.decode.internal.graph.ArcTable;
import nishimori.decode.internal.graph.EdgeSolver;
import nishimori.decode.internal.graph.TrailLog;
import nishimori.decode.internal.primitives.IntList;

/**
 * Exact minimum-weight matching: Edmonds' blossom algorithm, with its dual variables grown as regions on the sparse
 * graph (Higgott and Gidney, arXiv:2303.15933). This class keeps the alternating trees; {@link RegionFlooder} moves the regions.
 *
 * <p>Each unmatched region is the root of a tree. Outer regions grow, inner ones shrink, and matched pairs outside the
 * trees are frozen. A region holds links to its mate and its parent, and links end at events, so they stay true as
 * blossoms come and go around those events.
 */
public final class SparseBlossom implements EdgeSolver {
    private final TrailLog trails;
    private final RegionFlooder flooder;
    private final BlossomForest blossoms;
    private final IntList cycle = new IntList();
    private int trees;

    // By region. The members of a tree form a ring.
    private final int[] toMate;
    private final int[] toParent;
    private final int[] tree;
    private final int[] nextMember;
    private final int[] previousMember;
    private final boolean[] marked;

    public SparseBlossom(ArcTable arcs) {
        // Each blossom has at least three children, so there are fewer than half as many blossoms as events.
        int regions = RegionFlooder.FIRST_EVENT + arcs.boundary() + arcs.boundary() / 2;
        trails = new TrailLog(arcs);
        flooder = new RegionFlooder(arcs, trails, regions);
        blossoms = new BlossomForest(trails, regions);
        toMate = new int[regions];
        toParent = new int[regions];
        tree = new int[regions];
        nextMember = new int[regions];
        previousMember = new int[regions];
        marked = new boolean[regions];
    }

    @Override
    public boolean solve(IntList events, IntList edges) {
        edges.clear();
        start(events);
        while (trees > 0) {
            int happening = flooder.advance();
            if (happening >= 0) {
                collide(happening);
            } else if (happening == RegionFlooder.STUCK) {
                break;
            } else {
                collapse(~happening);
            }
        }
        finish(edges);
        return trees == 0;
    }

    private void start(IntList events) {
        trails.clear();
        blossoms.start(events.size());
        flooder.start(events);
        trees = 0;
        for (int event = RegionFlooder.FIRST_EVENT; event < blossoms.end(); event++) {
            if (flooder.speed(event) == FROZEN) {
                continue;
            }
            int link = flooder.pairOrSchedule(event);
            toMate[event] = link;
            if (link != NONE) {
                toMate[trails.to(link)] = reversed(link);
            } else {
                trees++;
                tree[event] = event;
                nextMember[event] = event;
                previousMember[event] = event;
            }
        }
    }

    private void finish(IntList edges) {
        for (int region = RegionFlooder.FIRST_EVENT; region < blossoms.end(); region++) {
            if (!blossoms.isOutermost(region)) {
                continue;
            }
            flooder.drain(region);
            if (trees == 0) {
                if (TrailLog.isForward(toMate[region])) {
                    trails.addEdges(toMate[region], edges);
                }
                if (blossoms.isBlossom(region)) {
                    blossoms.addInnerEdges(region, trails.from(toMate[region]), edges);
                }
            }
        }
    }

    private void collide(int link) {
        int outer = across(reversed(link));
        int hit = across(link);
        if (hit == BOUNDARY) {
            augment(outer, link);
        } else if (flooder.speed(hit) == GROWING) {
            if (tree[hit] == tree[outer]) {
                formBlossom(outer, link, hit);
            } else {
                augment(outer, link);
                augment(hit, reversed(link));
            }
        } else if (trails.to(toMate[hit]) == BOUNDARY) {
            toMate[hit] = reversed(link);
            augment(outer, link);
        } else {
            toParent[hit] = reversed(link);
            enlist(hit, outer, SHRINKING);
            enlist(across(toMate[hit]), outer, GROWING);
        }
    }

    /** Matches an outer region along a link, flips the path from there to the root, and freezes the whole tree. */
    private void augment(int start, int newLink) {
        int outer = start;
        int link = newLink;
        while (toMate[outer] != NONE) {
            int inner = across(toMate[outer]);
            toMate[outer] = link;
            toMate[inner] = toParent[inner];
            outer = across(toParent[inner]);
            link = reversed(toParent[inner]);
        }
        toMate[outer] = link;
        int member = start;
        do {
            flooder.setSpeed(member, FROZEN);
            member = nextMember[member];
        } while (member != start);
        trees--;
    }

    /** Wraps the cycle that a link closes between two outer regions of one tree. */
    private void formBlossom(int first, int link, int second) {
        int base = commonAncestor(first, second);
        int blossom = blossoms.create();
        for (int child = first; child != base; child = across(upwards(child))) {
            blossoms.attach(blossom, across(upwards(child)), reversed(upwards(child)), child);
        }
        blossoms.attach(blossom, first, link, second);
        for (int child = second; child != base; child = across(upwards(child))) {
            blossoms.attach(blossom, child, upwards(child), across(upwards(child)));
        }
        toMate[blossom] = toMate[base];
        join(blossom, base);
        leave(base);
        flooder.wrap(blossom, base);
        for (int child = blossoms.next(base); child != base; child = blossoms.next(child)) {
            leave(child);
            flooder.absorb(blossom, child);
        }
    }

    // Climbing from both sides in turn keeps the cost proportional to the cycle, however deep the tree.
    private int commonAncestor(int first, int second) {
        cycle.clear();
        int climber = first;
        int other = second;
        while (climber == NONE || !marked[climber]) {
            int above = NONE;
            if (climber != NONE) {
                marked[climber] = true;
                cycle.add(climber);
                above = toMate[climber] == NONE ? NONE : across(toParent[across(toMate[climber])]);
            }
            climber = other;
            other = above;
        }
        while (!cycle.isEmpty()) {
            marked[cycle.pop()] = false;
        }
        return climber;
    }

    private void collapse(int inner) {
        if (blossoms.isBlossom(inner)) {
            shatter(inner);
        } else {
            // The parent and the mate of an event of radius 0 touch each other through it.
            int link = trails.joined(reversed(toParent[inner]), toMate[inner]);
            formBlossom(across(toParent[inner]), link, across(toMate[inner]));
        }
    }

    /** Replaces an inner blossom by the even way round its cycle, from parent to mate, and pairs up the rest. */
    private void shatter(int blossom) {
        int entry = blossoms.childHolding(blossom, trails.from(toParent[blossom]));
        int exit = blossoms.childHolding(blossom, trails.from(toMate[blossom]));
        blossoms.dissolve(blossom, entry, cycle);
        int size = cycle.size();
        int exitPlace = 0;
        while (cycle.get(exitPlace) != exit) {
            exitPlace++;
        }
        boolean forwards = exitPlace % 2 == 0;
        int pathEnd = forwards ? exitPlace : size - exitPlace;
        int back = toParent[blossom];
        for (int i = 0; i < size; i++) {
            int child = cycle.get(forwards ? i : (size - i) % size);
            int onwards =
                    forwards ? blossoms.linkToNext(child) : reversed(blossoms.linkToNext(cycle.get(size - 1 - i)));
            if (i > pathEnd) {
                toMate[child] = i % 2 == 1 ? onwards : back;
                flooder.setSpeed(child, FROZEN);
            } else if (i % 2 == 0) {
                toParent[child] = back;
                toMate[child] = i == pathEnd ? toMate[blossom] : onwards;
                enlist(child, blossom, SHRINKING);
            } else {
                toMate[child] = back;
                enlist(child, blossom, GROWING);
            }
            back = reversed(onwards);
        }
        leave(blossom);
    }

    /** The outermost region at the far end of a link. */
    private int across(int link) {
        return flooder.outermost(trails.to(link));
    }

    /** The link from a member of a tree towards the root. */
    private int upwards(int member) {
        return flooder.speed(member) == GROWING ? toMate[member] : toParent[member];
    }

    private void enlist(int region, int member, int speed) {
        join(region, member);
        flooder.setSpeed(region, speed);
    }

    private void join(int region, int member) {
        tree[region] = tree[member];
        previousMember[region] = member;
        nextMember[region] = nextMember[member];
        previousMember[nextMember[member]] = region;
        nextMember[member] = region;
    }

    private void leave(int region) {
        nextMember[previousMember[region]] = nextMember[region];
        previousMember[nextMember[region]] = previousMember[region];
    }
}
