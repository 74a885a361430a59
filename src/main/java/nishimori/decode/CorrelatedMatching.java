package nishimori.decode;

/**
 * Matches twice. The edges of the first matching are taken as true, and cheapen those that share a fault with them, as
 * the X part of a Y error makes its Z part likely (Fowler, arXiv:1310.0863).
 */
final class CorrelatedMatching implements Solver {
    private final Correlations correlations;
    private final WeightedGraph graph;
    private final SparseBlossom matcher;
    private final IntList shortcuts = new IntList();

    CorrelatedMatching(Correlations correlations, WeightedGraph graph) {
        this.correlations = correlations;
        this.graph = graph;
        matcher = new SparseBlossom(graph.arcs());
    }

    @Override
    public boolean solve(IntList events, IntList edges) {
        if (!matcher.solve(events, edges)) {
            return false;
        }
        graph.priors().resolve(edges);
        shortcuts.clear();
        for (int i = 0; i < edges.size(); i++) {
            correlations.addShortcuts(edges.get(i), graph, shortcuts);
        }
        if (shortcuts.size() == 0) {
            // Resolving twice gives the changes back.
            graph.priors().resolve(edges);
            return true;
        }
        // Each triple keeps the length that it replaces, so that undoing them in reverse restores the graph.
        for (int i = 0; i < shortcuts.size(); i += 3) {
            int old = Arcs.lengthOf(graph.arcs().word(shortcuts.get(i)));
            setLength(i, Math.min(old, shortcuts.get(i + 2)));
            shortcuts.set(i + 2, old);
        }
        boolean solved = matcher.solve(events, edges);
        for (int i = shortcuts.size() - 3; i >= 0; i -= 3) {
            setLength(i, shortcuts.get(i + 2));
        }
        return solved;
    }

    private void setLength(int triple, int length) {
        graph.arcs().setLength(shortcuts.get(triple), length);
        graph.arcs().setLength(shortcuts.get(triple + 1), length);
    }
}
