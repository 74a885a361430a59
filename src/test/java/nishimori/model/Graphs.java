package nishimori.model;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import org.jgrapht.Graph;
import org.jgrapht.alg.shortestpath.BFSShortestPath;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.Pseudograph;

/** Graph properties of fault models whose parts are all edges. */
final class Graphs {
    private Graphs() {}

    /** The fewest edges that flip an observable and no detector: a path between the two sheets of a double cover. */
    static int distance(FaultModel model, int observable) {
        int boundary = model.detectors();
        Graph<Integer, DefaultEdge> cover = new Pseudograph<>(DefaultEdge.class);
        for (int node = 0; node < 2 * (boundary + 1); node++) {
            cover.addVertex(node);
        }
        for (int f = 0; f < model.faults(); f++) {
            for (Symptom part : model.fault(f).parts()) {
                int[] ends = part.detectors();
                assertTrue(ends.length == 1 || ends.length == 2, part::toString);
                int far = ends.length == 2 ? ends[1] : boundary;
                int twist = Arrays.binarySearch(part.observables(), observable) >= 0 ? 1 : 0;
                for (int sheet = 0; sheet < 2; sheet++) {
                    if (!cover.containsEdge(2 * ends[0] + sheet, 2 * far + (sheet ^ twist))) {
                        cover.addEdge(2 * ends[0] + sheet, 2 * far + (sheet ^ twist));
                    }
                }
            }
        }
        double shortest = Double.POSITIVE_INFINITY;
        for (int node = 0; node <= boundary; node++) {
            shortest = Math.min(shortest, new BFSShortestPath<>(cover).getPathWeight(2 * node, 2 * node + 1));
        }
        return (int) shortest;
    }
}
