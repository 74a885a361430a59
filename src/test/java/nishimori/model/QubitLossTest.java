package nishimori.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import nishimori.decode.Correction;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.optimal.ExactOptimum;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QubitLossTest {
    @Test
    void aLossThatNobodySeesIsDepolarizingNoiseOfThreeQuartersItsRate() {
        assertEquals(
                CodeFamiliesTest.rate(
                        Models.parse("code = 'xzzx'\nnoise = 'pauli'\nx = 'p/4'\ny = 'p/4'\nz = 'p/4'"), 3, 0),
                CodeFamiliesTest.rate(Models.parse("code = 'xzzx'\nnoise = 'pauli'\nloss = 'p'"), 3, 0),
                1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "y_errors = 'marginalised'", "q = 0.01"})
    void theDefinitionKeepsTheLoss(String key) {
        Model model = Models.parse("code = 'colour'\nnoise = 'depolarizing'\nloss = 0.1\nheralded = true\n" + key);
        Model restored = Models.parse(model.definition());
        assertEquals(model.identity(), restored.identity());
        assertEquals(
                model.faults(3, 2, 0.1).observables(),
                restored.faults(3, 2, 0.1).observables());
        assertEquals(List.of(), restored.warnings());
        assertTrue(restored.hasSideInformation());
    }

    /**
     * Steane's code loses its qubit, and guesses one of four classes, if the erased qubits hold one of the seven lines of
     * the Fano plane. That is so for 7 sets of three, 28 of four, and all larger ones. False alarm: below 1e-4.
     */
    @Test
    void steanesCodeUnderErasureFailsAsOftenAsItsErasedQubitsHoldALogicalOperator() {
        double p = 0.4;
        int[] fatal = {0, 0, 0, 7, 28, 21, 7, 1};
        double expected = 0;
        for (int erased = 0; erased <= 7; erased++) {
            expected += 0.75 * fatal[erased] * Math.pow(p, erased) * Math.pow(1 - p, 7 - erased);
        }
        Experiment experiment = Models.parse("code = 'colour'\nnoise = 'pauli'\nloss = 'p'\nheralded = true")
                .experiment(3, 0, p);
        ExactOptimum exact = ExactOptimum.of(experiment.faults());
        Correction correction = new Correction();
        Sampler sampler = experiment.newSampler();
        UniformRandomProvider random = Seed.of(1).stream();
        Shot shot = new Shot(experiment.faults());
        int shots = 4000;
        int failures = 0;
        for (int i = 0; i < shots; i++) {
            sampler.sample(random, shot);
            correction.clear();
            exact.decode(shot.syndrome(), correction);
            failures += correction.flips().equals(shot.flips()) ? 0 : 1;
        }
        assertEquals(expected, (double) failures / shots, 4 * Math.sqrt(expected * (1 - expected) / shots));
    }
}
