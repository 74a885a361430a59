package nishimori.decode;

/**
 * Turns a forest of links between events into a correction, leaf by leaf: a leaf that is still unpaired takes its link,
 * and passes its parity on. The boundary is never a leaf.
 *
 * <p>A node stores only the count and the XOR of its links. For a leaf, that is the link itself.
 */
final class Peeling {
    private final Trails trails;
    private final int boundary;
    private final int[] degree;
    private final int[] links;
    private final boolean[] paired;

    Peeling(Trails trails, int boundary) {
        this.trails = trails;
        this.boundary = boundary;
        degree = new int[boundary + 1];
        links = new int[boundary + 1];
        paired = new boolean[boundary + 1];
    }

    /** Adds a link between two trees. */
    void add(int link) {
        toggle(link, 1);
    }

    /** Replaces the content of {@code edges} with the correction, and leaves the forest empty. */
    void peel(IntList events, IntList edges) {
        edges.clear();
        for (int i = 0; i < events.size(); i++) {
            int leaf = events.get(i);
            while (leaf != boundary && degree[leaf] == 1) {
                int link = links[leaf];
                toggle(link, -1);
                if (!paired[leaf]) {
                    trails.addEdges(link, edges);
                    paired[trails.to(link)] ^= true;
                }
                leaf = trails.to(link);
            }
        }
        for (int i = 0; i < events.size(); i++) {
            paired[events.get(i)] = false;
        }
    }

    private void toggle(int link, int change) {
        degree[trails.from(link)] += change;
        links[trails.from(link)] ^= link;
        degree[trails.to(link)] += change;
        links[trails.to(link)] ^= Trails.reversed(link);
    }
}
