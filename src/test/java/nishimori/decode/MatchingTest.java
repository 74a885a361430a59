package nishimori.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import nishimori.fault.FaultModel;
import nishimori.fault.Syndrome;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class MatchingTest {
    @Test
    void weightEqualsBlossomVOnRandomGraphs() {
        for (int seed = 0; seed < 400; seed++) {
            UniformRandomProvider random = Seed.of(seed).stream();
            FaultModel model = RandomGraphs.model(random, 70);
            double[][] distance = BlossomOracle.distances(model);
            Decoder decoder = Decoders.named("mwpm").prepare(model).get();
            for (int shot = 0; shot < 5; shot++) {
                Syndrome syndrome = RandomGraphs.possibleSyndrome(model, random);
                Correction correction = RandomGraphs.decode(decoder, syndrome);
                double least = BlossomOracle.minimumWeight(syndrome, model.detectors(), (a, b) -> distance[a][b]);
                assertEquals(least, correction.weight(), 1e-4, "seed " + seed);
                assertEquals(RandomGraphs.events(syndrome), RandomGraphs.detectorsOf(model, correction.flips()));
            }
        }
    }

    @Test
    void matchedEdgesAreDistinctAndReproduceTheSyndrome() {
        for (int seed = 0; seed < 200; seed++) {
            UniformRandomProvider random = Seed.of(seed).stream();
            FaultModel model = RandomGraphs.model(random, 300);
            MatchingGraph graph = MatchingGraph.of(model);
            Matching matching = new Matching(graph);
            Syndrome syndrome = RandomGraphs.possibleSyndrome(model, random);
            assertTrue(matching.match(syndrome));
            BitSet faults = new BitSet();
            for (int i = 0; i < matching.size(); i++) {
                faults.set(graph.faultsOf(matching.edge(i))[0]);
            }
            assertEquals(matching.size(), faults.cardinality());
            assertEquals(RandomGraphs.events(syndrome), RandomGraphs.detectorsOf(model, faults));
        }
    }
}
