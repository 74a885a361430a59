package nishimori.decode;

import java.util.Arrays;
import nishimori.fault.FaultModel;
import nishimori.fault.Syndrome;
import org.jgrapht.Graph;
import org.jgrapht.alg.matching.blossom.v5.KolmogorovWeightedPerfectMatching;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.SimpleWeightedGraph;

/** The textbook route to a matching: all shortest paths, then JGraphT's Blossom V on the complete graph of events. */
final class BlossomOracle {
    /** The weight of matching two nodes. The boundary is the node after the last detector. */
    interface PairWeight {
        double of(int first, int second);
    }

    private BlossomOracle() {}

    /** Floyd and Warshall's distances, on paths that do not pass through the boundary. Each fault must be an edge. */
    static double[][] distances(FaultModel model) {
        int boundary = model.detectors();
        double[][] distance = new double[boundary + 1][boundary + 1];
        for (double[] row : distance) {
            Arrays.fill(row, Double.POSITIVE_INFINITY);
        }
        for (int fault = 0; fault < model.faults(); fault++) {
            int[] ends = model.fault(fault).symptom().detectors();
            int to = ends.length == 2 ? ends[1] : boundary;
            double p = model.fault(fault).probability();
            distance[ends[0]][to] = Math.min(distance[ends[0]][to], Math.log((1 - p) / p));
            distance[to][ends[0]] = distance[ends[0]][to];
        }
        for (int via = 0; via < boundary; via++) {
            for (double[] row : distance) {
                for (int to = 0; to <= boundary; to++) {
                    row[to] = Math.min(row[to], row[via] + distance[via][to]);
                }
            }
        }
        return distance;
    }

    /** Each event has a twin in a mirror graph, which it reaches at twice its boundary weight; the halves then agree. */
    static double minimumWeight(Syndrome syndrome, int boundary, PairWeight weight) {
        int events = syndrome.count();
        Graph<Integer, DefaultWeightedEdge> graph = new SimpleWeightedGraph<>(DefaultWeightedEdge.class);
        for (int vertex = 0; vertex < 2 * events; vertex++) {
            graph.addVertex(vertex);
        }
        for (int i = 0; i < events; i++) {
            connect(graph, i, events + i, 2 * weight.of(syndrome.event(i), boundary));
            for (int j = 0; j < i; j++) {
                double pair = weight.of(syndrome.event(j), syndrome.event(i));
                connect(graph, i, j, pair);
                connect(graph, events + i, events + j, pair);
            }
        }
        return events == 0
                ? 0
                : new KolmogorovWeightedPerfectMatching<>(graph).getMatching().getWeight() / 2e6;
    }

    // Whole weights keep the oracle's own floating-point comparisons exact.
    private static void connect(Graph<Integer, DefaultWeightedEdge> graph, int from, int to, double weight) {
        if (Double.isFinite(weight)) {
            graph.setEdgeWeight(graph.addEdge(from, to), Math.rint(weight * 1e6));
        }
    }
}
