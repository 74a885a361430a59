package nishimori.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.input.InputException;
import nishimori.model.internal.circuit.ToricCircuit;
import nishimori.stim.Circuit;
import nishimori.stim.DemFile;
import nishimori.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CircuitModelsTest {
    @ParameterizedTest
    @CsvSource({
        "rotated_x_d3_r3_p0.001, 3, 3, 0.001",
        "rotated_x_d5_r15_p0.003_folded, 5, 15, 0.003",
        "rotated_x_d9_r9_p0.01_folded, 9, 9, 0.01"
    })
    void theRotatedCircuitHasStimsErrorModel(String name, int size, int rounds, double p) {
        FaultModel stims = DemFile.read(Reference.path("stim/" + name + "/model.dem"));
        FaultModel ours = Models.builtIn("rotated-circuit").faults(size, rounds, p);
        assertSameErrors(merged(stims), merged(ours));
        assertEquals(stims.detectors(), ours.detectors());
        for (int detector = 0; detector < stims.detectors(); detector++) {
            assertArrayEquals(stims.coordinates(detector), ours.coordinates(detector));
        }
    }

    @ParameterizedTest
    @CsvSource({"toric-circuit, 2, 4", "toric-circuit, 3, 4", "toric-circuit, 4, 4", "rotated-circuit, 4, 1"})
    void circuitsKeepTheDistanceOfTheirCode(String name, int size, int observables) {
        FaultModel faults = Models.builtIn(name).faults(size, 3, 0.001);
        assertEquals(observables, faults.observables());
        for (int observable = 0; observable < observables; observable++) {
            assertEquals(size, Graphs.distance(faults, observable));
        }
    }

    @ParameterizedTest
    @CsvSource({"toric-circuit", "rotated-circuit"})
    void theEstimateOfFaultsIsClose(String name) {
        Model model = Models.builtIn(name);
        double ratio = (double) model.estimatedFaults(7, 7, 0.001)
                / model.faults(7, 7, 0.001).faults();
        assertTrue(ratio > 0.8 && ratio < 1.5, () -> "ratio " + ratio);
    }

    /** Without CNOT and idle noise, each ancilla's four locations are one measurement error, and nothing else is. */
    @Test
    void ancillaNoiseAloneIsMeasurementNoise() {
        double p = 0.01;
        double q = (1 - Math.pow(1 - 4 * p / 3, 4)) / 2;
        FaultModel circuit = Models.parse("noise = 'circuit'\nrates = { cnot = 0, idle = 0 }")
                .faults(3, 2, p);
        FaultModel phenomenological =
                Models.parse("noise = 'independent'\nq = " + q).faults(3, 2, 0);
        assertSameErrors(merged(phenomenological), merged(circuit));
    }

    /** A data qubit's error while it waits has the symptom that it has in the phenomenological model. */
    @Test
    void theToricCircuitNumbersDetectorsAndObservablesLikeTheOtherToricModels() {
        Set<Symptom> circuit = Set.copyOf(
                merged(Models.builtIn("toric-circuit").faults(3, 2, 0.01)).keySet());
        assertTrue(circuit.containsAll(
                merged(Models.builtIn("rcpgm").faults(3, 2, 0.01)).keySet()));
    }

    /** The rule on orders against Stim's notion: every detector is deterministic. */
    @Test
    void exactlyTheAcceptedOrdersMeasureTheChecks() {
        ReductionTest.schedules()
                .filter(schedule -> !schedule.problem().orElse("").contains("layer"))
                .forEach(schedule -> {
                    Circuit circuit = Circuit.parse("order", new ToricCircuit(schedule).text(3, 1, location -> 0));
                    if (schedule.problem().isEmpty()) {
                        assertEquals(36, circuit.faultModel().detectors());
                    } else {
                        assertThrows(InputException.class, circuit::faultModel, schedule::toString);
                    }
                });
    }

    private static void assertSameErrors(Map<Symptom, Double> expected, Map<Symptom, Double> actual) {
        assertEquals(expected.keySet(), actual.keySet());
        expected.forEach((symptom, p) -> assertEquals(p, actual.getOrDefault(symptom, 0.0), 1e-9 * p));
    }

    private static Map<Symptom, Double> merged(FaultModel model) {
        Map<Symptom, Double> errors = new HashMap<>();
        for (int f = 0; f < model.faults(); f++) {
            Fault fault = model.fault(f);
            if (fault.probability() > 0) {
                errors.merge(fault.symptom(), fault.probability(), (a, b) -> a + b - 2 * a * b);
            }
        }
        return errors;
    }
}
