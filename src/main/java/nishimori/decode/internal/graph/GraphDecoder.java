package nishimori.decode.internal.graph;

import java.util.function.Function;
import nishimori.decode.internal.mechanisms.Explanation;
import nishimori.decode.internal.mechanisms.MechanismDecoder;
import nishimori.fault.Syndrome;

/** A decoder that hands each shot, with its weights, to a solver on the graph. */
public final class GraphDecoder implements MechanismDecoder {
    private final WeightedGraph graph;
    private final EdgeSolver solver;
    private final Explanation edges;

    public GraphDecoder(DecodingGraph shared, Function<WeightedGraph, EdgeSolver> newSolver) {
        graph = new WeightedGraph(shared);
        solver = newSolver.apply(graph);
        edges = new Explanation(graph.priors());
    }

    @Override
    public Explanation explain(Syndrome syndrome) {
        if (graph.load(syndrome)) {
            solver.lengthsChanged();
        }
        return edges.settle(solver.solve(graph.priors().events(), edges.mechanisms()));
    }
}
