package nishimori.decode;

import java.util.function.Supplier;
import nishimori.decode.internal.graph.GraphDecoder;
import nishimori.decode.internal.mechanisms.Explanation;
import nishimori.decode.internal.primitives.IntList;
import nishimori.fault.Syndrome;

/**
 * The likeliest set of edges that reproduces a syndrome, for callers that need more than the flipped observables. One
 * instance serves one thread, and is reused from shot to shot.
 */
public final class Matching {
    private final GraphDecoder decoder;
    private IntList edges = new IntList();

    public Matching(MatchingGraph graph) {
        this(new GraphDecoderFactory(GraphDecoderFactory.GraphAlgorithm.MATCHING)
                .prepare(graph.decodingGraph())
                .get());
    }

    private Matching(GraphDecoder decoder) {
        this.decoder = decoder;
    }

    /** A source of one matching for each thread, which finds the edges of {@code mwpm-correlated} instead. */
    public static Supplier<Matching> correlated(MatchingGraph graph) {
        Supplier<GraphDecoder> decoders =
                new GraphDecoderFactory(GraphDecoderFactory.GraphAlgorithm.CORRELATED).prepare(graph.decodingGraph());
        return () -> new Matching(decoders.get());
    }

    /** Matches a syndrome, with its own probabilities if it has any. Returns false if no set of edges produces it. */
    public boolean match(Syndrome syndrome) {
        Explanation explanation = decoder.explain(syndrome);
        edges = explanation.mechanisms();
        return explanation.fit() == Explanation.Fit.EXACT;
    }

    /** The number of edges in the last matching. */
    public int size() {
        return edges.size();
    }

    /** The i-th edge of the last matching, as the graph numbers it. Edges are distinct, and in no set order. */
    public int edge(int i) {
        return edges.get(i);
    }
}
