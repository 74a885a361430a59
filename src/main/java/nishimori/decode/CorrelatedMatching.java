package nishimori.decode;

/**
 * Matches twice. The edges of the first matching are taken as true, and cheapen those that share a fault with them, as
 * the X part of a Y error makes its Z part likely (Fowler, arXiv:1310.0863).
 */
final class CorrelatedMatching implements Solver {
    private final Correlations correlations;
    private final WeightedGraph graph;
    private final SparseBlossom matcher;
    private final IntList cheapened = new IntList();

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
        for (int i = 0; i < edges.size(); i++) {
            cheapenPartners(edges.get(i));
        }
        boolean solved = matcher.solve(events, edges);
        while (!cheapened.isEmpty()) {
            graph.restore(cheapened.pop());
        }
        return solved;
    }

    private void cheapenPartners(int edge) {
        Priors priors = graph.priors();
        double[] perFault = priors.ownProbabilities();
        Rows partners = correlations.partners();
        for (int i = partners.start(edge); i < partners.end(edge); i++) {
            int partner = partners.at(i);
            double cost =
                    perFault == null ? correlations.impliedCost(i) : correlations.impliedCost(edge, partner, perFault);
            if (!priors.isPresumed(partner) && cost < priors.cost(partner) && graph.lowerCost(partner, cost)) {
                cheapened.add(partner);
            }
        }
    }
}
