package nishimori.decode.internal.correlated;

import java.util.Arrays;
import java.util.stream.IntStream;
import nishimori.decode.internal.graph.ArcTable;
import nishimori.decode.internal.graph.DecodingGraph;
import nishimori.decode.internal.graph.EdgeSolver;
import nishimori.decode.internal.graph.WeightedGraph;
import nishimori.decode.internal.matching.SparseBlossom;
import nishimori.decode.internal.mechanisms.Mechanisms;
import nishimori.decode.internal.primitives.IntList;
import nishimori.decode.internal.primitives.SparseRows;

/**
 * Matches twice. The edges of the first matching are taken as true, and cheapen those that share a fault with them, as
 * the X part of a Y error makes its Z part likely (Fowler, arXiv:1310.0863).
 *
 * <p>All of this is about <em>changes</em> to what {@link ShotPriors} presumes. Of a fault that is likelier than not, it is
 * the absence that one part tells another about.
 */
public final class CorrelatedMatching implements EdgeSolver {
    private final Correlations correlations;
    private final WeightedGraph graph;
    private final SparseBlossom matcher;
    private final IntList shortcuts = new IntList();
    private final boolean[] odd;

    public CorrelatedMatching(Correlations correlations, WeightedGraph graph) {
        this.correlations = correlations;
        this.graph = graph;
        odd = new boolean[correlations.edges.count()];
        matcher = new SparseBlossom(graph.arcs());
    }

    @Override
    public boolean solve(IntList events, IntList edges) {
        if (!matcher.solve(events, edges)) {
            return false;
        }
        edges.cancelPairs(odd);
        shortcuts.clear();
        for (int i = 0; i < edges.size(); i++) {
            correlations.addShortcuts(edges.get(i), graph, shortcuts);
        }
        if (shortcuts.size() == 0) {
            return true;
        }
        // Each triple keeps the length that it replaces, so that undoing them in reverse restores the graph.
        for (int i = 0; i < shortcuts.size(); i += 3) {
            int old = ArcTable.lengthOf(graph.arcs().word(shortcuts.get(i)));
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

    /** For each edge, the others that share a fault with it, and what they cost once it is known to have changed. Immutable. */
    public static final class Correlations {
        private final Mechanisms edges;
        private final SparseRows partners;

        /** By edge, under the model's own probabilities: the two arcs of each partner that gets cheaper, and its length. */
        private final SparseRows shortcuts;

        public Correlations(DecodingGraph graph) {
            edges = graph.mechanisms();
            SparseRows.RowCollector partnerRows = new SparseRows.RowCollector();
            for (int edge = 0; edge < graph.edges(); edge++) {
                partnerRows.addRow(partnersOf(graph, edge));
            }
            partners = partnerRows.build();
            // All views of a graph number their arcs alike.
            WeightedGraph view = new WeightedGraph(graph);
            SparseRows.RowCollector shortcutRows = new SparseRows.RowCollector();
            IntList row = new IntList();
            for (int edge = 0; edge < graph.edges(); edge++) {
                row.clear();
                findShortcuts(edge, view, edges.faultProbabilities(), row);
                shortcutRows.addRow(row.toArray());
            }
            shortcuts = shortcutRows.build();
        }

        /** Lists the arcs that get shorter if an edge has changed, as triples: an arc, its reverse, and their new length. */
        void addShortcuts(int edge, WeightedGraph view, IntList triples) {
            double[] own = view.ownProbabilitiesAt(edge);
            if (own == null) {
                shortcuts.addRowTo(edge, triples);
            } else {
                findShortcuts(edge, view, own, triples);
            }
        }

        /** The weight of P(partner changed | edge changed), which counts as at most ½. */
        public double impliedCost(int edge, int partner, double[] perFault) {
            double joint = edges.jointChange(edge, partner, perFault);
            if (joint <= 0) {
                return Double.POSITIVE_INFINITY;
            }
            double on = edges.probability(edge, perFault);
            return Mechanisms.weight(Math.min(0.5, joint / Math.min(on, 1 - on)));
        }

        private void findShortcuts(int edge, WeightedGraph view, double[] perFault, IntList triples) {
            for (int i = partners.start(edge); i < partners.end(edge); i++) {
                int partner = partners.at(i);
                double cost = impliedCost(edge, partner, perFault);
                if (cost < view.priors().cost(partner)) {
                    triples.add(view.forwardArc(partner));
                    triples.add(view.backwardArc(partner));
                    triples.add(ArcTable.length(cost));
                }
            }
        }

        private static int[] partnersOf(DecodingGraph graph, int edge) {
            return IntStream.of(graph.mechanisms().faults().row(edge))
                    .flatMap(fault -> faultsTiedTo(graph, fault))
                    .flatMap(fault -> Arrays.stream(graph.edgesOfFaults().row(fault)))
                    .filter(other -> other != edge && graph.from(other) != graph.boundary())
                    .sorted()
                    .distinct()
                    .toArray();
        }

        /** The fault itself. Where its site is likelier than not to strike, also the others there, which it excludes. */
        private static IntStream faultsTiedTo(DecodingGraph graph, int fault) {
            Mechanisms edges = graph.mechanisms();
            double[] perFault = edges.faultProbabilities();
            int first = fault;
            while (first > 0 && edges.siteOf(first - 1) == edges.siteOf(fault)) {
                first--;
            }
            int end = first;
            double total = 0;
            while (end < perFault.length && edges.siteOf(end) == edges.siteOf(fault)) {
                total += perFault[end++];
            }
            return total > 0.5 ? IntStream.range(first, end) : IntStream.of(fault);
        }
    }
}
