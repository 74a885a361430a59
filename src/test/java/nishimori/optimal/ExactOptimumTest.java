package nishimori.optimal;

import static nishimori.optimal.Cases.dem;
import static nishimori.optimal.Cases.flips;
import static nishimori.optimal.Cases.syndrome;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.fault.Syndrome;
import nishimori.input.InputException;
import nishimori.model.Models;
import nishimori.random.Seed;
import nishimori.testing.Reference;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class ExactOptimumTest {
    @Test
    void ratesEqualTheReference() {
        for (Map<String, String> row : Reference.rows("exact.csv")) {
            FaultModel model = Cases.code(
                    "noise = '" + row.get("noise") + "' / q = " + row.get("q"),
                    Integer.parseInt(row.get("size")),
                    Integer.parseInt(row.get("rounds")),
                    Double.parseDouble(row.get("p")));
            ExactOptimum.Rates rates = ExactOptimum.of(model).rates();
            assertEquals(Double.parseDouble(row.get("optimal_failure")), rates.failure(), 1e-9, row::toString);
            assertEquals(Double.parseDouble(row.get("sampling_failure")), rates.samplingFailure(), 1e-9, row::toString);
            assertEquals(Double.parseDouble(row.get("class_entropy_bits")), rates.classEntropy(), 1e-9, row::toString);
        }
    }

    @Test
    void classProbabilitiesOfExclusiveHyperedgesEqualEnumeration() {
        UniformRandomProvider random = Seed.of(3).stream();
        for (int trial = 0; trial < 30; trial++) {
            FaultModel model = randomModel(random);
            Map<Symptom, Double> joint = new HashMap<>();
            enumerate(model, 0, Symptom.NONE, 1, joint);
            Map<Symptom, Double> marginal = new HashMap<>();
            joint.forEach((symptom, p) -> marginal.merge(detectorsOf(symptom), p, Double::sum));
            ExactOptimum exact = ExactOptimum.of(model);
            joint.forEach((symptom, p) -> assertEquals(
                    p / marginal.get(detectorsOf(symptom)),
                    exact.classes(syndrome(model, symptom.detectors())).of(flips(symptom.observables())),
                    1e-12));
        }
    }

    @Test
    void tinyRatesKeepTheirDigits() {
        double p = 1e-9;
        FaultModel repetition = dem("error(1e-9) D0 L0 / error(1e-9) D0 D1 / error(1e-9) D1");
        assertEquals(1, ExactOptimum.of(repetition).rates().failure() / (3 * p * p - 2 * p * p * p), 1e-12);
    }

    @Test
    void aShotsOwnProbabilitiesReplaceTheModels() {
        FaultModel model = dem("error(0) D0 L0 / error(0.1) D0");
        Syndrome syndrome = syndrome(model, 0);
        syndrome.setProbabilities(new double[] {0.5, 0.2});
        assertEquals(0.8, ExactOptimum.of(model).classes(syndrome).of(flips(0)), 1e-12);
    }

    @Test
    void syndromesThatNoErrorGivesAreImpossible() {
        FaultModel model = dem("error(0.1) D0 D1 / error(1) D2");
        ExactOptimum exact = ExactOptimum.of(model);
        assertTrue(exact.classes(syndrome(model, 0, 2)).isImpossible());
        assertTrue(exact.classes(syndrome(model, 0, 1)).isImpossible());
        assertEquals(1, exact.classes(syndrome(model, 0, 1, 2)).of(flips()));
    }

    @Test
    void aLargeModelIsRefusedWithTheLimit() {
        FaultModel model = Models.builtIn("rcpgm").faults(8, 8, 0.05);
        String message =
                assertThrows(InputException.class, () -> ExactOptimum.of(model)).getMessage();
        assertTrue(message.contains("1152 detectors") && message.contains("limit is 26"), message);
    }

    private static FaultModel randomModel(UniformRandomProvider random) {
        FaultModel.Builder model = FaultModel.builder("random");
        for (int site = 0; site < 5; site++) {
            List<Fault> faults = new ArrayList<>();
            for (int count = random.nextInt(4); count > 0; count--) {
                int[] detectors = random.ints(random.nextInt(5), 0, 6).toArray();
                int[] observables = random.ints(random.nextInt(2), 68, 71).toArray();
                faults.add(Fault.of(random.nextDouble(0.01, 0.3), new Symptom(detectors, observables)));
            }
            model.site(0, faults);
        }
        return model.build();
    }

    private static void enumerate(FaultModel model, int site, Symptom sum, double p, Map<Symptom, Double> joint) {
        if (site == model.sites()) {
            joint.merge(sum, p, Double::sum);
            return;
        }
        double nothing = 1;
        for (int index = model.firstFault(site); index < model.firstFault(site + 1); index++) {
            Fault fault = model.fault(index);
            nothing -= fault.probability();
            enumerate(model, site + 1, sum.xor(fault.symptom()), p * fault.probability(), joint);
        }
        enumerate(model, site + 1, sum, p * nothing, joint);
    }

    private static Symptom detectorsOf(Symptom symptom) {
        return new Symptom(symptom.detectors(), new int[0]);
    }
}
