package nishimori.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.decode.internal.graph.DecodingGraph;
import nishimori.decode.internal.graph.GraphDecoder;
import nishimori.decode.internal.guided.DetectorGeometry;
import nishimori.decode.internal.guided.GuidedMatching;
import nishimori.fault.FaultModel;
import nishimori.fault.Syndrome;
import nishimori.model.Models;
import nishimori.random.Seed;
import nishimori.stim.DemFile;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class GuidedMatchingTest {
    private static final Guidance NEUTRAL = new Guidance(1, 0, 0, 0, 0, 1, 1);

    @Test
    void guidedWeightEqualsBlossomVOnTheSameWeights() {
        for (int seed = 0; seed < 120; seed++) {
            UniformRandomProvider random = Seed.of(seed).stream();
            boolean torus = seed % 2 == 0;
            int size = 3 + seed % 5;
            String noise = size < 5 ? "\nnoise = 'bit-flip'\nq = 0.02" : "\nnoise = 'bit-flip'";
            FaultModel model = Models.parse((torus ? "code = 'toric'" : "code = 'planar'") + noise)
                    .faults(size, 2, 0.1);
            double[] w = random.doubles(4, -0.5, 0.5).toArray();
            Guidance guidance = new Guidance(1, w[0], w[1], w[2], w[3], seed % 3 * 0.2, 3);
            Syndrome syndrome = RandomGraphs.possibleSyndrome(model, random);

            DecodingGraph graph = DecodingGraph.of(model);
            List<GuidedMatching> solver = new ArrayList<>();
            GraphDecoder decoder = new GraphDecoder(graph, weighted -> {
                solver.add(new GuidedMatching(weighted, new DetectorGeometry(model, graph), guidance::factor));
                return solver.get(0);
            });
            decoder.explain(syndrome);

            double[][] distance = BlossomOracle.distances(model);
            double least = BlossomOracle.minimumWeight(
                    syndrome,
                    model.detectors(),
                    (a, b) -> distance[a][b] * factor(guidance, model, torus ? size : 1000, a, b));
            assertEquals(least, solver.get(0).guidedWeight(), 1e-4, "seed " + seed);
        }
    }

    @Test
    void atScaleOneItIsPlainMatching() {
        for (int seed = 0; seed < 200; seed++) {
            UniformRandomProvider random = Seed.of(seed).stream();
            FaultModel model = RandomGraphs.model(random, 60);
            DecodingGraph graph = DecodingGraph.of(model);
            Syndrome syndrome = RandomGraphs.possibleSyndrome(model, random);
            Correction guided = RandomGraphs.decode(
                    GuidedDecoderFactory.decoder(graph, new DetectorGeometry(model, graph), NEUTRAL), syndrome);
            Correction plain =
                    RandomGraphs.decode(Decoders.named("mwpm").prepare(model).get(), syndrome);
            assertEquals(plain.weight(), guided.weight(), 1e-4, "seed " + seed);
        }
    }

    @Test
    void withoutCoordinatesTheManhattanDistanceCountsEdges() {
        FaultModel chain =
                DemFile.parse("chain", "error(0.1) D0 L0\nerror(0.2) D0 D1\nerror(0.2) D1 D2\nerror(0.1) D2");
        DecodingGraph graph = DecodingGraph.of(chain);
        // Through the middle costs 2 ln 4 (1 + 2 m), and the two ends cost 2 ln 9: equal at m = 0.292.
        for (double manhattan : new double[] {0.28, 0.3}) {
            Guidance guidance = new Guidance(1, manhattan, 9, 9, 0, 0, 9);
            Decoder decoder = GuidedDecoderFactory.decoder(graph, new DetectorGeometry(chain, graph), guidance);
            Correction correction = RandomGraphs.decode(decoder, RandomGraphs.syndrome(chain, 0, 2));
            assertEquals(manhattan > 0.292, correction.flips().get(0));
        }
    }

    /** The definition, written out for lattices whose checks are 1 apart. */
    private static double factor(Guidance g, FaultModel model, int period, int a, int b) {
        double linear = g.bias() + g.nearBoundary();
        if (b < model.detectors()) {
            double[] apart = new double[3];
            for (int axis = 0; axis < 3; axis++) {
                double direct = Math.abs(model.coordinates(a)[axis] - model.coordinates(b)[axis]);
                apart[axis] = axis < 2 ? Math.min(direct, period - direct) : direct;
            }
            linear =
                    g.bias() + g.manhattan() * (apart[0] + apart[1] + apart[2]) + g.dx() * apart[0] + g.dy() * apart[1];
            linear += touchesBoundary(model, a) || touchesBoundary(model, b) ? g.nearBoundary() : 0;
        }
        return Math.max(g.low(), Math.min(g.high(), linear));
    }

    private static boolean touchesBoundary(FaultModel model, int detector) {
        return IntStream.range(0, model.faults())
                .mapToObj(fault -> model.part(fault, 0))
                .anyMatch(part -> part.detectorCount() == 1 && part.detector(0) == detector);
    }
}
