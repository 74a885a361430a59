package nishimori.decode.internal.matching;

import nishimori.decode.internal.graph.TrailLog;
import nishimori.decode.internal.primitives.IntList;

/** How regions nest. A blossom is an odd cycle of regions, each linked to the next. */
final class BlossomForest {
    private static final int OUTERMOST = -1;
    private static final int UNUSED = -2;

    private final TrailLog trails;
    private final int[] parent;
    private final int[] next;
    private final int[] linkToNext;
    private final IntList unused = new IntList();
    private final IntList pending = new IntList();
    private int firstBlossom;
    private int end;

    BlossomForest(TrailLog trails, int regions) {
        this.trails = trails;
        parent = new int[regions];
        next = new int[regions];
        linkToNext = new int[regions];
    }

    void start(int events) {
        firstBlossom = RegionFlooder.FIRST_EVENT + events;
        end = firstBlossom;
        unused.clear();
        for (int region = RegionFlooder.FIRST_EVENT; region < end; region++) {
            parent[region] = OUTERMOST;
        }
    }

    /** One more than the highest region of this shot. */
    int end() {
        return end;
    }

    boolean isBlossom(int region) {
        return region >= firstBlossom;
    }

    boolean isOutermost(int region) {
        return parent[region] == OUTERMOST;
    }

    int create() {
        int blossom = unused.isEmpty() ? end++ : unused.pop();
        parent[blossom] = OUTERMOST;
        return blossom;
    }

    /** Puts a child on a blossom's cycle, just before {@code following}, to which the link leads. */
    void attach(int blossom, int child, int link, int following) {
        parent[child] = blossom;
        next[child] = following;
        linkToNext[child] = link;
    }

    int next(int child) {
        return next[child];
    }

    int linkToNext(int child) {
        return linkToNext[child];
    }

    /** The child of a blossom that holds an event. */
    int childHolding(int blossom, int event) {
        int child = event;
        while (parent[child] != blossom) {
            child = parent[child];
        }
        return child;
    }

    /** Removes a blossom, and lists its children in the order of the cycle from {@code first}. Their links remain. */
    void dissolve(int blossom, int first, IntList children) {
        children.clear();
        int child = first;
        do {
            children.add(child);
            parent[child] = OUTERMOST;
            child = next[child];
        } while (child != first);
        parent[blossom] = UNUSED;
        unused.add(blossom);
    }

    /** Adds the edges that pair up all events in a region but one, which is matched outside it. */
    void addInnerEdges(int region, int matchedEvent, IntList edges) {
        pairAround(region, matchedEvent, edges);
        while (!pending.isEmpty()) {
            int event = pending.pop();
            pairAround(pending.pop(), event, edges);
        }
    }

    // On each cycle between the event and the region, the child that holds the event leaves an even path to pair up.
    private void pairAround(int region, int event, IntList edges) {
        for (int taken = event; taken != region; taken = parent[taken]) {
            for (int child = next[taken]; child != taken; child = next[next[child]]) {
                int link = linkToNext[child];
                trails.addEdges(link, edges);
                defer(child, trails.from(link));
                defer(next[child], trails.to(link));
            }
        }
    }

    private void defer(int region, int event) {
        if (isBlossom(region)) {
            pending.add(region);
            pending.add(event);
        }
    }
}
