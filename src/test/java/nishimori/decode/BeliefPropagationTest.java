package nishimori.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import nishimori.decode.internal.belief.BeliefPropagation;
import nishimori.decode.internal.belief.MinSum;
import nishimori.decode.internal.belief.SumProduct;
import nishimori.decode.internal.belief.TannerGraph;
import nishimori.decode.internal.mechanisms.ShotPriors;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.fault.Syndrome;
import nishimori.random.Seed;
import nishimori.stim.DemFile;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** Belief propagation and ordered statistics against the enumeration of all errors. */
class BeliefPropagationTest {
    private static final int[][] TREE = {{0}, {0}, {0, 1, 2}, {1}, {1, 3}, {2}, {2}, {3}, {3}};

    @Test
    void onATreeSumProductGivesTheMarginalsAndMinSumTheLikeliestErrors() {
        for (int seed = 0; seed < 30; seed++) {
            UniformRandomProvider random = Seed.of(seed).stream();
            FaultModel model = model(TREE, 4, random);
            TannerGraph graph = new TannerGraph(model);
            BitSet events = BitSet.valueOf(new long[] {random.nextInt(16)});
            assertExact(model, events, graph, new SumProduct(graph), Double::sum);
            assertExact(model, events, graph, new MinSum(graph, 1), Math::max);
        }
    }

    @Test
    void theSweepFindsTheLightestErrorWhereAtMostTwoVariablesAreFree() {
        int swept = 0;
        for (int seed = 0; seed < 150; seed++) {
            FaultModel model = hypergraph(Seed.of(seed).stream(), 7, 9);
            Map<BitSet, Double> lightest = lightestErrors(model);
            Decoder plain = Decoders.parse("{ name = 'bp', iterations = 1 }")
                    .prepare(model)
                    .get();
            Decoder osd = Decoders.parse("{ name = 'bp-osd', iterations = 1 }")
                    .prepare(model)
                    .get();
            for (BitSet events : lightest.keySet()) {
                Syndrome syndrome = RandomGraphs.syndrome(model, events.stream().toArray());
                if (lightest.size() == 128
                        && RandomGraphs.decode(plain, syndrome).missesSyndrome()) {
                    assertEquals(
                            lightest.get(events),
                            RandomGraphs.decode(osd, syndrome).weight(),
                            1e-8);
                    swept++;
                }
            }
        }
        assertTrue(swept > 1000, swept + " syndromes");
    }

    @Test
    void aSyndromeIsImpossibleJustWhenNoErrorGivesIt() {
        for (int seed = 0; seed < 60; seed++) {
            FaultModel model = hypergraph(Seed.of(seed).stream(), 6, 5);
            Map<BitSet, Double> lightest = lightestErrors(model);
            for (String name : new String[] {"bp", "bp-osd"}) {
                Decoder decoder = Decoders.named(name).prepare(model).get();
                for (long bits = 0; bits < 64; bits++) {
                    BitSet events = BitSet.valueOf(new long[] {bits});
                    Correction correction = RandomGraphs.decode(
                            decoder,
                            RandomGraphs.syndrome(model, events.stream().toArray()));
                    assertEquals(!lightest.containsKey(events), correction.isImpossible());
                }
            }
        }
    }

    @Test
    void plainPropagationSplitsItsBeliefOnASquareAndTheSecondStagesDoNot() {
        FaultModel square =
                DemFile.parse("square", "error(0.1) D0 D1\nerror(0.1) D1 D2\nerror(0.1) D2 D3\nerror(0.1) D3 D0");
        Syndrome diagonal = RandomGraphs.syndrome(square, 0, 2);
        for (String name : new String[] {"bp", "bp-osd", "belief-matching"}) {
            Correction correction =
                    RandomGraphs.decode(Decoders.named(name).prepare(square).get(), diagonal);
            assertEquals(name.equals("bp"), correction.missesSyndrome());
            assertFalse(correction.isImpossible());
        }
    }

    @Test
    void orderedStatisticsCanBeMadeToFollowAPropagationThatConvergedOnAHeavyError() {
        FaultModel steane = DemFile.parse("steane", """
                error(0.1) D1 L0
                error(0.1) D0 D1
                error(0.1) D0
                error(0.1) D0 D1 D2
                error(0.1) D0 D2
                error(0.1) D1 D2 L0
                error(0.1) D2 L0
                """);
        DecoderFactory always = Decoders.parse("{ name = 'bp-osd', always = true }");
        Syndrome centre = RandomGraphs.syndrome(steane, 0, 1, 2);
        Correction early =
                RandomGraphs.decode(Decoders.named("bp-osd").prepare(steane).get(), centre);
        Correction late = RandomGraphs.decode(always.prepare(steane).get(), centre);
        assertEquals(4 * Math.log(9), early.weight(), 1e-12);
        assertEquals(Math.log(9), late.weight(), 1e-12);
        assertTrue(late.flips().isEmpty());
        assertEquals(0.13064, ExactFailure.of("{ name = 'bp-osd', always = true }", steane), 5e-6);
        assertEquals("bp-osd(always=true)", always.identity());
    }

    private static void assertExact(
            FaultModel model,
            BitSet events,
            TannerGraph graph,
            BeliefPropagation.Beliefs beliefs,
            DoubleBinaryOperator combine) {
        boolean[] fired = new boolean[model.detectors()];
        events.stream().forEach(detector -> fired[detector] = true);
        beliefs.reset(new ShotPriors(graph.variables()));
        for (int i = 0; i < 6; i++) {
            beliefs.iterate(fired);
        }
        for (int fault = 0; fault < model.faults(); fault++) {
            double[] mass = new double[2];
            for (long bits = 0; bits < 1L << model.faults(); bits++) {
                BitSet error = BitSet.valueOf(new long[] {bits});
                if (RandomGraphs.detectorsOf(model, error).equals(events)) {
                    int state = error.get(fault) ? 1 : 0;
                    mass[state] = combine.applyAsDouble(mass[state], Math.exp(-weight(model, error)));
                }
            }
            assertEquals(1, beliefs.odds(graph.variableOf(fault)) / (mass[1] / mass[0]), 1e-9);
        }
    }

    private static Map<BitSet, Double> lightestErrors(FaultModel model) {
        Map<BitSet, Double> lightest = new HashMap<>();
        for (long bits = 0; bits < 1L << model.faults(); bits++) {
            BitSet error = BitSet.valueOf(new long[] {bits});
            lightest.merge(RandomGraphs.detectorsOf(model, error), weight(model, error), Math::min);
        }
        return lightest;
    }

    private static double weight(FaultModel model, BitSet error) {
        return error.stream()
                .mapToDouble(f -> Math.log(1 / model.probability(f) - 1))
                .sum();
    }

    private static FaultModel hypergraph(UniformRandomProvider random, int detectors, int faults) {
        int[][] columns = IntStream.range(0, faults)
                .mapToObj(
                        fault -> random.ints(random.nextInt(1, 6), 0, detectors).toArray())
                .toArray(int[][]::new);
        return model(columns, detectors, random);
    }

    private static FaultModel model(int[][] columns, int detectors, UniformRandomProvider random) {
        FaultModel.Builder model = FaultModel.builder("small").detector(detectors - 1);
        for (int i = 0; i < columns.length; i++) {
            model.site(Fault.of(random.nextDouble(0.01, 0.45), new Symptom(columns[i], new int[] {i})));
        }
        return model.build();
    }
}
