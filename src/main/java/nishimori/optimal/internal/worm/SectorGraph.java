package nishimori.optimal.internal.worm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import nishimori.fault.Symptom;
import nishimori.optimal.internal.worm.NoiseCells.Toggle;

/**
 * One connected graph on which worms run, in flat arrays that nobody changes.
 *
 * <p>Nodes are detectors, and the boundary if there is one. A link joins two nodes, and holds all moves that flip just
 * those. A slot is a link as seen from one of its ends. Nodes and cells have the sector's own numbers.
 */
final class SectorGraph {
    static final int BOUNDARY = -1;

    /** A node's slots are padded to whole blocks of this many, which the worm searches without a branch. */
    static final int BLOCK = 6;

    /** The entries of one move in {@link #moveEnds}. */
    static final int ENDS = 4;

    final int[] nodeDetector;
    final int[] firstSlot;
    final int[] slotNode;
    final int[] slotLink;
    /** The slot of the same link at its other end. */
    final int[] slotBack;

    final int[] firstMove;
    /** For each move, the two slots of its link and then their two nodes, side by side for the cache's sake. */
    final int[] moveEnds;

    final int[] firstToggle;
    final int[] toggleCell;
    final int[] toggleMask;

    /** The model's number of each cell. */
    final int[] cells;

    /** A cell's watchers are the toggles of it, whose moves' rates depend on its state. */
    final int[] firstWatcher;

    final int[] watcherMove;
    final int[] watcherMask;

    /** The detectors at the ends of an edge; the second is the boundary if it has only one. */
    record Ends(int first, int second) {
        static Ends of(Symptom edge) {
            return new Ends(edge.detector(0), edge.detectorCount() > 1 ? edge.detector(1) : BOUNDARY);
        }
    }

    private SectorGraph(Map<Ends, List<WormMove>> links) {
        int[] ends = links.keySet().stream()
                .flatMapToInt(link -> IntStream.of(link.first(), link.second()))
                .toArray();
        nodeDetector = IndexRanges.renumber(ends);
        firstSlot = IndexRanges.starts(
                IntStream.of(IndexRanges.counts(ends, nodes())).map(degree -> (degree + BLOCK - 1) / BLOCK * BLOCK));
        int[] slots = IndexRanges.places(ends, firstSlot);
        slotNode = new int[firstSlot[nodes()]];
        slotLink = new int[slotNode.length];
        slotBack = new int[slotNode.length];
        for (int end = 0; end < ends.length; end++) {
            slotNode[slots[end]] = ends[end ^ 1];
            slotLink[slots[end]] = end / 2;
            slotBack[slots[end]] = slots[end ^ 1];
        }

        firstMove = IndexRanges.starts(links.values().stream().mapToInt(List::size));
        moveEnds = IntStream.of(IndexRanges.owners(firstMove))
                .flatMap(link -> IntStream.of(slots[2 * link], slots[2 * link + 1], ends[2 * link], ends[2 * link + 1]))
                .toArray();
        List<List<Toggle>> moves = links.values().stream()
                .flatMap(List::stream)
                .map(WormMove::toggles)
                .toList();
        firstToggle = IndexRanges.starts(moves.stream().mapToInt(List::size));
        toggleCell = moves.stream().flatMap(List::stream).mapToInt(Toggle::cell).toArray();
        toggleMask = moves.stream().flatMap(List::stream).mapToInt(Toggle::mask).toArray();
        cells = IndexRanges.renumber(toggleCell);

        firstWatcher = IndexRanges.starts(IntStream.of(IndexRanges.counts(toggleCell, cells.length)));
        watcherMove = new int[toggleCell.length];
        watcherMask = new int[toggleCell.length];
        int[] places = IndexRanges.places(toggleCell, firstWatcher);
        int[] toggleMove = IndexRanges.owners(firstToggle);
        for (int toggle = 0; toggle < toggleCell.length; toggle++) {
            watcherMove[places[toggle]] = toggleMove[toggle];
            watcherMask[places[toggle]] = toggleMask[toggle];
        }
    }

    /** Groups moves that each flip one or two detectors. The boundary does not join sectors. */
    static List<SectorGraph> of(List<WormMove> moves, int detectors) {
        Map<Ends, List<WormMove>> links = new LinkedHashMap<>();
        for (WormMove move : moves) {
            links.computeIfAbsent(Ends.of(move.edge()), unused -> new ArrayList<>(1))
                    .add(move);
        }
        int[] parent = IntStream.range(0, detectors).toArray();
        for (Ends link : links.keySet()) {
            if (link.second() != BOUNDARY) {
                parent[root(parent, link.second())] = root(parent, link.first());
            }
        }
        Map<Integer, Map<Ends, List<WormMove>>> groups = new LinkedHashMap<>();
        links.forEach((link, own) -> groups.computeIfAbsent(root(parent, link.first()), unused -> new LinkedHashMap<>())
                .put(link, own));
        return groups.values().stream().map(SectorGraph::new).toList();
    }

    int nodes() {
        return nodeDetector.length;
    }

    int links() {
        return firstMove.length - 1;
    }

    int moves() {
        return moveEnds.length / ENDS;
    }

    /** One of the two slots of a move's link. */
    int slot(int move) {
        return moveEnds[ENDS * move];
    }

    /** Whether each link is one move of one cell of its own. Link, move, toggle and cell then share one number. */
    boolean hasIndependentLinks() {
        return toggleCell.length == links() && cells.length == links();
    }

    private static int root(int[] parent, int detector) {
        int node = detector;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }
}
