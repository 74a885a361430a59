package nishimori.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemoryTest {
    @Test
    void toricCodesHaveTheReferenceOptimalFailureRates() {
        for (Map<String, String> row : Reference.rows("exact.csv")) {
            Model model = Models.parse("noise = '" + row.get("noise") + "'\nq = " + row.get("q"));
            FaultModel faults = model.faults(
                    Integer.parseInt(row.get("size")),
                    Integer.parseInt(row.get("rounds")),
                    Double.parseDouble(row.get("p")));
            assertEquals(Double.parseDouble(row.get("optimal_failure")), optimalFailure(faults), 1e-9, row::toString);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "toric, 4, 32, 32, 4",
        "toric, 5, 50, 50, 4",
        "planar, 2, 5, 4, 2",
        "planar, 5, 41, 40, 2",
        "rotated, 2, 4, 3, 2",
        "rotated, 4, 16, 15, 2",
        "rotated, 5, 25, 24, 2",
        "repetition, 5, 5, 4, 1"
    })
    void codesHaveTheirQubitsChecksAndDistance(String code, int size, int qubits, int checks, int observables) {
        Model model = Models.parse("code = '" + code + "'\nnoise = 'depolarizing'\nq = 'p'");
        FaultModel faults = model.faults(size, 3, 0.01);
        assertEquals(4 * checks, faults.detectors());
        assertEquals(3 * (qubits + checks), faults.sites());
        assertEquals(observables, faults.observables());
        for (int observable = 0; observable < observables; observable++) {
            assertEquals(size, Graphs.distance(faults, observable));
        }
        assertEquals(faults.faults(), (double) model.estimatedFaults(size, 3, 0.01), 0.15 * faults.faults());
    }

    @Test
    void yIsOneFaultWithAnXPartAndAZPart() {
        FaultModel faults = Models.builtIn("r8vm").faults(3, 0, 0.3);
        assertEquals(3, faults.firstFault(1));
        assertEquals(
                List.of(faults.fault(0).symptom(), faults.fault(2).symptom()),
                faults.fault(1).parts());
    }

    @Test
    void independentNoiseIsTwoBitFlipCodes() {
        double one = optimalFailure(Models.builtIn("rbim").faults(2, 0, 0.1));
        double two = optimalFailure(Models.parse("noise = 'independent'").faults(2, 0, 0.1));
        assertEquals((1 - one) * (1 - one), 1 - two, 1e-12);
    }

    @Test
    void detectorsHavePlaceAndRound() {
        FaultModel faults = Models.builtIn("rpgm").faults(3, 2, 0.01);
        assertArrayEquals(new double[] {2.5, 1.5, 2}, faults.coordinates(2 * 9 + 5));
    }

    @Test
    void zeroNoiseKeepsTheShapeOfTheModel() {
        Model model = Models.builtIn("rcpgm");
        assertEquals(model.faults(3, 2, 0.1).faults(), model.faults(3, 2, 0).faults());
        assertTrue(model.estimatedBytes(10_000, 1_000_000_000, 0.1) > 1L << 60);
    }

    /** Convolves the distribution over detectors and observables, one site at a time. */
    private static double optimalFailure(FaultModel model) {
        int classes = 1 << model.observables();
        double[] weights = new double[classes << model.detectors()];
        weights[0] = 1;
        for (int site = 0; site < model.sites(); site++) {
            double[] next = weights.clone();
            for (int f = model.firstFault(site); f < model.firstFault(site + 1); f++) {
                int mask = mask(model.fault(f).symptom(), model.observables());
                double p = model.fault(f).probability();
                for (int state = 0; state < weights.length; state++) {
                    next[state] += p * (weights[state ^ mask] - weights[state]);
                }
            }
            weights = next;
        }
        double success = 0;
        for (int start = 0; start < weights.length; start += classes) {
            double best = 0;
            for (int c = 0; c < classes; c++) {
                best = Math.max(best, weights[start + c]);
            }
            success += best;
        }
        return 1 - success;
    }

    private static int mask(Symptom symptom, int observables) {
        int mask = 0;
        for (int detector : symptom.detectors()) {
            mask |= 1 << (observables + detector);
        }
        for (int observable : symptom.observables()) {
            mask |= 1 << observable;
        }
        return mask;
    }
}
