package nishimori.decode;

import java.util.function.Function;
import java.util.function.Supplier;
import nishimori.fault.FaultModel;

/** A method that works on the matching graph, and has no options. */
record GraphMethod(String name, Function<MatchingGraph, Supplier<Decoder>> preparation) implements DecoderFactory {
    static final GraphMethod MWPM = new GraphMethod("mwpm", graph -> () -> GraphDecoder.matching(graph));

    @Override
    public Supplier<Decoder> prepare(FaultModel model) {
        return preparation.apply(MatchingGraph.of(model));
    }
}
