package nishimori.optimal;

import static nishimori.optimal.Cases.dem;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.fault.Symptom;
import nishimori.model.Experiment;
import nishimori.model.Models;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Both chains against the exact posterior, syndrome by syndrome. Chains are long enough for {@link #TOLERANCE} to be
 * about five standard errors of the slowest, so the class raises a false alarm for about 1 seed in 1,000.
 */
class PosteriorTest {
    private static final double TOLERANCE = 0.04;
    private static final double[] PROBABILITIES = {0, 0.1, 0.2, 0.3, 0.5, 0.7, 1};

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "noise = 'bit-flip'                                    | 4 | 0 | 0.12",
                "noise = 'depolarizing'                                | 3 | 0 | 0.19",
                "noise = 'depolarizing' / q = 'p'                      | 2 | 1 | 0.1",
                "noise = 'biased' / bias = 3 / code = 'planar'         | 3 | 0 | 0.25",
                "noise = 'depolarizing' / q = 'p' / code = 'rotated'   | 3 | 1 | 0.12",
                "noise = 'bit-flip' / code = 'repetition'              | 5 | 0 | 0.5",
                "noise = 'gkp-analog'                                  | 3 | 0 | 0.6",
                "noise = 'gkp-native' / heralded = true / loss = 0.4 / gate = 0 / idle = 0 / measurement = 0 | 2 | 1 | 0",
            })
    void smallCodesHaveTheExactClassProbabilities(String lines, int size, int rounds, double value) {
        Experiment experiment = Models.parse(lines.replace('/', '\n')).experiment(size, rounds, value);
        assertMatchesExact(experiment.faults(), experiment.newSampler(), 5, 600_000);
    }

    @ParameterizedTest
    @CsvSource({"rotated-circuit, 3, 2", "toric-circuit, 2, 1"})
    void circuitsWithHyperedgesHaveTheExactClassProbabilities(String name, int size, int rounds) {
        FaultModel model = Models.builtIn(name).faults(size, rounds, 0.02);
        assertTrue(IntStream.range(0, model.faults())
                .anyMatch(f -> model.fault(f).symptom().detectorCount() > 2));
        assertMatchesExact(model, Sampler.of(model), 8, 600_000);
    }

    @Test
    void aRingOfFairCoinsIsNotPeriodic() {
        FaultModel model = dem("error(0.5) D0 D1 / error(0.5) D1 D2 / error(0.5) D2 D0 L0");
        assertMatchesExact(model, Sampler.of(model), 2, 100_000);
    }

    @Test
    void undetectableFaultsCountWhetherSummedOrSampled() {
        FaultModel model = dem("error(0.1) L0 / error(0.2) L1 / error(0.1) L2 / error(0.6) L3 / error(0.1) L4"
                + " / error(0.1) L5 / error(0.3) L6 / error(0.3) L0 L70 / error(0.2) D0 / error(0.2) D0 ^ L1");
        assertMatchesExact(model, Sampler.of(model), 3, 50_000);
    }

    @Test
    void wheneverReachIsClaimedRandomModelsHaveTheExactClassProbabilities() {
        UniformRandomProvider random = Seed.of(5).stream();
        int claimed = 0;
        for (int trial = 0; trial < 150; trial++) {
            FaultModel model = randomModel(random);
            if (new Optimal()
                    .withMethod(Optimal.Method.WORM)
                    .posterior(model)
                    .caveat()
                    .isEmpty()) {
                claimed++;
                assertMatchesExact(model, Sampler.of(model), 1, 200_000);
            }
        }
        assertTrue(claimed >= 30 && claimed < 150, claimed + " models were within reach");
    }

    @Test
    void theBracketDoesNotDependOnTheThreads() {
        Posterior posterior = new Optimal()
                .withMethod(Optimal.Method.WORM)
                .posterior(Models.builtIn("r8vm").faults(3, 0, 0.15));
        assertEquals(posterior.bracket(200, Seed.of(1), 1), posterior.bracket(200, Seed.of(1), 3));
    }

    private static void assertMatchesExact(FaultModel model, Sampler sampler, int shots, long steps) {
        ExactOptimum exact = ExactOptimum.of(model);
        WormDecoder decoder = new Optimal()
                .withMethod(Optimal.Method.WORM)
                .withEffort(1e9)
                .withBudget(steps)
                .posterior(model)
                .newDecoder();
        UniformRandomProvider random = Seed.of(2).stream();
        Shot shot = new Shot(model);
        for (int i = 0; i < shots; i++) {
            sampler.sample(random, shot);
            Verdict verdict = decoder.judge(shot, Seed.of(i));
            ClassProbabilities expected = exact.classes(shot.syndrome());
            for (ClassProbabilities sampled : List.of(verdict.blind(), verdict.planted())) {
                for (ClassProbabilities.Entry entry : expected.classes()) {
                    assertEquals(
                            entry.probability(), sampled.of(entry.flips()), TOLERANCE, () -> expected + " " + sampled);
                }
            }
        }
    }

    /** Edges on five detectors, some at the boundary or undetectable; plain faults, then exclusive hyperedges. */
    private static FaultModel randomModel(UniformRandomProvider random) {
        List<Symptom> edges = IntStream.range(0, 8)
                .mapToObj(i -> new Symptom(
                        random.ints(random.nextInt(4) == 0 ? 1 : 2, 0, 5).toArray(),
                        random.ints(random.nextInt(2), 0, 2).toArray()))
                .toList();
        FaultModel.Builder model = FaultModel.builder("random");
        edges.forEach(edge -> model.site(Fault.of(PROBABILITIES[random.nextInt(PROBABILITIES.length)], edge)));
        for (int site = 0; site < 3; site++) {
            List<Fault> faults = new ArrayList<>();
            for (int count = random.nextInt(1, 4); count > 0; count--) {
                Symptom[] parts = random.ints(random.nextInt(1, 4), 0, edges.size())
                        .mapToObj(edges::get)
                        .toArray(Symptom[]::new);
                faults.add(Fault.of(random.nextDouble(0.1, 0.3), parts));
            }
            model.site(0, faults);
        }
        return model.build();
    }
}
