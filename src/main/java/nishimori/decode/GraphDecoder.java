package nishimori.decode;

import nishimori.fault.Syndrome;

/** A decoder that runs one solver once, on the shot's own weights. */
final class GraphDecoder implements Decoder {
    private final WeightedGraph graph;
    private final Solver solver;
    private final IntList edges = new IntList();

    GraphDecoder(WeightedGraph graph, Solver solver) {
        this.graph = graph;
        this.solver = solver;
    }

    static GraphDecoder matching(MatchingGraph graph) {
        WeightedGraph weighted = new WeightedGraph(graph);
        return new GraphDecoder(weighted, new SparseBlossom(weighted.arcs()));
    }

    @Override
    public void decode(Syndrome syndrome, Correction correction) {
        if (findEdges(syndrome)) {
            graph.priors().report(edges, correction);
        } else {
            correction.markImpossible();
        }
    }

    /** Fills {@link #edges}, and tells whether the syndrome is possible. */
    boolean findEdges(Syndrome syndrome) {
        graph.load(syndrome);
        if (!solver.solve(graph.priors().events(), edges)) {
            edges.clear();
            return false;
        }
        graph.priors().resolve(edges);
        return true;
    }

    IntList edges() {
        return edges;
    }
}
