package nishimori.decode;

import java.util.function.Function;
import nishimori.fault.Syndrome;

/** A decoder that hands each shot, with its weights, to a solver on the matching graph. */
final class GraphDecoder implements Decoder {
    private final WeightedGraph graph;
    private final Solver solver;
    private final IntList edges = new IntList();

    GraphDecoder(MatchingGraph shared, Function<WeightedGraph, Solver> newSolver) {
        graph = new WeightedGraph(shared);
        solver = newSolver.apply(graph);
    }

    @Override
    public void decode(Syndrome syndrome, Correction correction) {
        if (solve(syndrome)) {
            graph.priors().report(edges, correction);
        } else {
            correction.markImpossible();
        }
    }

    /** Fills {@link #edges} with those that are on, and tells whether the syndrome is possible. */
    boolean findEdges(Syndrome syndrome) {
        boolean possible = solve(syndrome);
        if (possible) {
            graph.priors().resolve(edges);
        } else {
            edges.clear();
        }
        return possible;
    }

    IntList edges() {
        return edges;
    }

    private boolean solve(Syndrome syndrome) {
        if (graph.load(syndrome)) {
            solver.lengthsChanged();
        }
        return solver.solve(graph.priors().events(), edges);
    }
}
