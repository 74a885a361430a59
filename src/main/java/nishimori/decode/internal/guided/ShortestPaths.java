package nishimori.decode.internal.guided;

import java.util.Arrays;
import nishimori.decode.internal.graph.ArcTable;
import nishimori.decode.internal.graph.WeightedGraph;
import nishimori.decode.internal.primitives.IntList;
import nishimori.decode.internal.primitives.RadixHeap;

/** Dijkstra's paths between nodes, none of which passes through the boundary. Keeps as many trees as fit a fixed size. */
final class ShortestPaths {
    private static final int KEPT_NODES = 1 << 20;
    private static final int NONE = -1;

    private final WeightedGraph graph;
    private final RadixHeap queue;

    // By tree, and then by node. The tree of a source has the place source % trees.
    private final int[] sources;
    private final double[][] distances;
    private final int[][] lastEdges;
    private final int[][] edgeCounts;

    ShortestPaths(WeightedGraph graph) {
        this.graph = graph;
        int nodes = graph.arcs().boundary() + 1;
        int trees = Math.max(1, Math.min(nodes, KEPT_NODES / nodes));
        queue = new RadixHeap(nodes);
        sources = new int[trees];
        distances = new double[trees][nodes];
        lastEdges = new int[trees][nodes];
        edgeCounts = new int[trees][nodes];
        forget();
    }

    /** Drops the trees, as the lengths have changed. */
    void forget() {
        Arrays.fill(sources, NONE);
    }

    /** The length of the path to each node, infinite where there is none. The array is valid until another source is used. */
    double[] distancesFrom(int source) {
        return distances[tree(source)];
    }

    /** The number of edges on the path to each node that has one. The array is valid as long as the distances are. */
    int[] edgeCountsFrom(int source) {
        return edgeCounts[tree(source)];
    }

    void addPath(int source, int target, IntList edges) {
        int[] lastEdge = lastEdges[tree(source)];
        for (int node = target; node != source; node ^= graph.from(lastEdge[node]) ^ graph.to(lastEdge[node])) {
            edges.add(lastEdge[node]);
        }
    }

    private int tree(int source) {
        int tree = source % sources.length;
        if (sources[tree] != source) {
            sources[tree] = source;
            search(source, distances[tree], lastEdges[tree], edgeCounts[tree]);
        }
        return tree;
    }

    private void search(int source, double[] distance, int[] lastEdge, int[] edgeCount) {
        ArcTable arcs = graph.arcs();
        Arrays.fill(distance, Double.POSITIVE_INFINITY);
        distance[source] = 0;
        edgeCount[source] = 0;
        queue.clear();
        for (int node = source; node != RadixHeap.NONE; node = queue.next()) {
            for (int arc = arcs.start(node); arc < arcs.end(node); arc++) {
                int target = ArcTable.targetOf(arcs.word(arc));
                int length = ArcTable.lengthOf(arcs.word(arc));
                if (distance[node] + length < distance[target]) {
                    distance[target] = distance[node] + length;
                    lastEdge[target] = arcs.edge(arc);
                    edgeCount[target] = edgeCount[node] + 1;
                    queue.schedule(target, length);
                }
            }
        }
    }
}
