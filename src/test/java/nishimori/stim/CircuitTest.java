package nishimori.stim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.input.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slashes separate the lines of these circuits. */
class CircuitTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            DEPOLARIZE1(0.3) 0                                 | 3 | 0.7 0.1 0.1 0.1
            DEPOLARIZE1(0.75) 0                                | 3 | 0.25 0.25 0.25 0.25
            DEPOLARIZE1(0.9) 0                                 | 1 | 0.1 0.3 0.3 0.3
            DEPOLARIZE2(0.15) 0 5                              | 3 | 0.88 0.04 0.04 0.04
            DEPOLARIZE2(1) 5 0                                 | 1 | 0.2 0.26666666666667 0.26666666666667 0.26666666666667
            PAULI_CHANNEL_1(0.01, 0.02, 0.04) 0                | 3 | 0.93 0.01 0.04 0.02
            PAULI_CHANNEL_1(0.08, 0.02, 0.18) 0                | 2 | 0.72 0.08 0.18 0.02
            PAULI_CHANNEL_1(0.1, 0.2, 0) 0                     | 1 | 0.7 0.1 0 0.2
            PAULI_CHANNEL_1(0.5, 0, 0.5) 0                     | 1 | 0 0.5 0.5 0
            PAULI_CHANNEL_1(0, 1, 0) 0                         | 1 | 0 0 0 1
            HERALDED_ERASE(0.4) 0/CZ rec[-1] 0                 | 1 | 0.7 0.1 0.1 0.1
            E(0.5) X0/H 0/ELSE_CORRELATED_ERROR(0.4) X0/H 0    | 1 | 0.3 0.5 0.2 0
            X_ERROR(1) 0 0/Z_ERROR(0) 0                        | 0 | 1 0 0 0
            """)
    void channelsKeepTheirExactDistribution(String noise, int sites, String ofIxzy) {
        FaultModel model = parse("H 0/CX 0 1/" + noise + "/MPP Z0*Z1 X0*X1/DETECTOR rec[-2]/DETECTOR rec[-1]")
                .faultModel();
        double[] expected = Arrays.stream(ofIxzy.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertArrayEquals(expected, syndromeDistribution(model), 1e-13);
        assertEquals(sites, model.sites());
    }

    @Test
    void anObservableMayIncludePaulis() {
        FaultModel model = parse(
                        "OBSERVABLE_INCLUDE(70) X0/Z_ERROR(0.1) 0/H 0/Z_ERROR(0.2) 0/OBSERVABLE_INCLUDE(70) Z0")
                .faultModel();
        assertEquals(71, model.observables());
        assertEquals(1, model.faults());
        assertEquals(0.1, model.probability(0));
        assertEquals("L70", model.fault(0).symptom().toString());
    }

    @ParameterizedTest
    @CsvSource({
        "E(0.1) X0 X1/E(0.1) X0 X2/E(0.1) X1 X3, D0 D2 ^ D1 D3",
        "E(0.1) X1 X3/E(0.1) X0/E(0.1) X2, D0 ^ D1 D3 ^ D2",
        "E(0.1) X1 X2, D0 D3 ^ D1 D2",
        "E(0.1) X1, D0 D1 D2 D3"
    })
    void aHyperedgeSplitsIntoEdgesFromElsewhereAndAtMostOneNewOne(String others, String parts) {
        FaultModel model = parse(others + "/E(0.25) X0 X1 X2 X3/REPEAT 4 {/M 0/DETECTOR rec[-1]/SWAP 0 1 1 2 2 3/}")
                .faultModel();
        int fault = IntStream.range(0, model.faults())
                .filter(f -> model.probability(f) == 0.25)
                .findAny()
                .orElseThrow();
        assertEquals(
                Set.of(parts.split(" \\^ ")),
                model.fault(fault).parts().stream().map(Symptom::toString).collect(Collectors.toSet()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            H 0/T 0                           | c:2: "T" is not supported
            DEPOLARISE1(0.1) 0                | Did you mean "DEPOLARIZE1"?
            error(0.1) D0                     | looks like a detector error model
            X_ERROR 0                         | c:1: X_ERROR takes one probability
            H(0.1) 0                          | H takes no arguments
            M(1.5) 0                          | 1.5 is not a probability
            PAULI_CHANNEL_1(0.5,0.5,0.5) 0    | add up to 1.5
            CX 0 1 2                          | acts on pairs, but has 3 targets
            CZ 7 7                            | pairs qubit 7 with itself
            H !0                              | "!0" is not a target of H
            H 0,1                             | "0,1" is not a target of H
            M 0/CX 1 rec[-1]                  | c:2: "rec[-1]" is not a target of CX
            M 0/DETECTOR rec[0]               | "rec[0]" is not a target of DETECTOR
            M 0/REPEAT 9 {/DETECTOR rec[-2]/M 0/} | c:3: rec[-2] looks back before the start
            MPP X0*Z0                         | not Hermitian
            MPP X0*                           | must stand between two Paulis
            MPAD 2                            | "2" is not a target of MPAD
            OBSERVABLE_INCLUDE(0.5)           | 0.5 is not the index of an observable
            ELSE_CORRELATED_ERROR(0.1) X0     | has no CORRELATED_ERROR before it
            REPEAT 0 {/}                      | cannot be repeated 0 times
            RX 7/M 7/DETECTOR rec[-1]         | c:1: the detector D0 (line 3) is not deterministic: it anticommutes with this RX on qubit 7
            MX 7/OBSERVABLE_INCLUDE(2) rec[-1] | the observable L2 is not deterministic: it anticommutes with the initial state
            MXX 0 1/M 0/DETECTOR rec[-1]      | this MXX on qubits 0, 1
            REPEAT 20000 {/M 0/DETECTOR rec[-1]/} | c:2: one error here would flip more than the limit of 10000
            E(0.1) X0/M 0/REPEAT 3 {/DETECTOR rec[-1]/} | c:1: an error here flips D0 D1 D2, which does not split
            E(0.1) X0/ELSE_CORRELATED_ERROR(0.9) X1/MZZ 0 1/DETECTOR rec[-1] | raise --approximate_disjoint_errors above 0.5
            """)
    void badCircuitsAreRefusedByNameAndLine(String text, String message) {
        InputException refusal =
                assertThrows(InputException.class, () -> parse(text).independentErrors(Decomposition.REQUIRED, 0.5));
        assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
    }

    private static Circuit parse(String text) {
        return Circuit.parse("c", text.replace('/', '\n'));
    }

    private static double[] syndromeDistribution(FaultModel model) {
        double[] distribution = {1, 0, 0, 0};
        for (int site = 0; site < model.sites(); site++) {
            double[] before = distribution.clone();
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                int flips = Arrays.stream(model.fault(fault).symptom().detectors())
                        .map(d -> 1 << d)
                        .sum();
                for (int syndrome = 0; syndrome < 4; syndrome++) {
                    distribution[syndrome] += model.probability(fault) * (before[syndrome ^ flips] - before[syndrome]);
                }
            }
        }
        return distribution;
    }
}
