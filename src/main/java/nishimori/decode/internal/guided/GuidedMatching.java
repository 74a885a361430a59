package nishimori.decode.internal.guided;

import nishimori.decode.internal.graph.ArcTable;
import nishimori.decode.internal.graph.EdgeSolver;
import nishimori.decode.internal.graph.WeightedGraph;
import nishimori.decode.internal.matching.SparseBlossom;
import nishimori.decode.internal.primitives.IntList;

/**
 * Exact matching on the complete graph of events, in which each pair's distance is multiplied by its guidance factor.
 *
 * <p>Such weights break the triangle inequality, so the blossom solver could join two events by way of a third. To
 * forbid that, every end of every arc pays a toll that outweighs any saving. All matchings pay the same total toll.
 */
public final class GuidedMatching implements EdgeSolver {
    /** What multiplies the distance between two events. */
    public interface Factor {
        /** For events that lie this many steps apart, in all and in x and y, and of which one may be near the boundary. */
        double of(double steps, double x, double y, boolean nearBoundary);
    }

    /** Memory is quadratic in the events: some 500 MB if every detector fires at this limit. */
    public static final int MAX_DETECTORS = 4096;

    private static final int TOLL = ArcTable.LENGTH_LIMIT / 4;

    private final DetectorGeometry geometry;
    private final Factor guidance;
    private final ShortestPaths paths;
    private final ArcTable complete;
    private final SparseBlossom matcher;
    private final IntList vertices = new IntList();
    private final IntList pairs = new IntList();

    /** The guided length from event i to a later event j, at {@link #pair}(i, j). The boundary is the last event. */
    private double[] lengths = new double[0];

    public GuidedMatching(WeightedGraph graph, DetectorGeometry geometry, Factor guidance) {
        this.geometry = geometry;
        this.guidance = guidance;
        paths = new ShortestPaths(graph);
        complete = new ArcTable(graph.arcs().boundary());
        matcher = new SparseBlossom(complete);
    }

    @Override
    public void lengthsChanged() {
        paths.forget();
    }

    @Override
    public boolean solve(IntList events, IntList edges) {
        int count = events.size();
        vertices.clear();
        for (int i = 0; i < count; i++) {
            vertices.add(i);
        }
        connect(measure(events));
        edges.clear();
        if (!matcher.solve(vertices, pairs)) {
            return false;
        }
        for (int i = 0; i < pairs.size(); i++) {
            int second = pairs.get(i) % (count + 1);
            int target = second == count ? complete.boundary() : events.get(second);
            paths.addPath(events.get(pairs.get(i) / (count + 1)), target, edges);
        }
        return true;
    }

    /** The guided weight of the last matching, which tests compare with an independent minimum. */
    public double guidedWeight() {
        double total = 0;
        for (int i = 0; i < pairs.size(); i++) {
            total += lengths[pairs.get(i)];
        }
        return total / ArcTable.UNIT;
    }

    /** Fills in the guided lengths, and returns the largest. Where there is no path, the length is not finite. */
    private double measure(IntList events) {
        int count = events.size();
        if (lengths.length < pair(count, count)) {
            lengths = new double[pair(count, count) * 5 / 4];
        }
        double largest = 1;
        for (int i = 0; i < count; i++) {
            double[] distances = paths.distancesFrom(events.get(i));
            int[] edgeCounts = paths.edgeCountsFrom(events.get(i));
            for (int j = i + 1; j <= count; j++) {
                int other = j == count ? complete.boundary() : events.get(j);
                double factor = j == count
                        ? guidance.of(0, 0, 0, true)
                        : geometry.factor(guidance, events.get(i), other, edgeCounts[other]);
                double length = distances[other] * factor;
                lengths[pair(i, j)] = length;
                if (length > largest && Double.isFinite(length)) {
                    largest = length;
                }
            }
        }
        return largest;
    }

    private void connect(double largest) {
        int count = vertices.size();
        complete.clear();
        for (int i = 0; i < count; i++) {
            for (int j = 0; j <= count; j++) {
                int pair = pair(Math.min(i, j), Math.max(i, j));
                if (i != j && Double.isFinite(lengths[pair])) {
                    int length = 2 * (int) (lengths[pair] / largest * (TOLL / 2) + 0.5);
                    complete.add(pair, j == count ? complete.boundary() : j, length + (j == count ? TOLL : 2 * TOLL));
                }
            }
            complete.endNode();
        }
    }

    private int pair(int first, int second) {
        return first * (vertices.size() + 1) + second;
    }
}
