package nishimori.stim;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Comparator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EdgeSplittingTest {
    /** An X or a Z on qubit 0 flips D0 or D1, and an X on qubit 1 flips D2. */
    private static final String MEASURED = """
            MPP Z0*Z2 X0*X2 Z1
            DETECTOR rec[-3]
            DETECTOR rec[-2]
            DETECTOR rec[-1]
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    PAULI_CHANNEL_2(0,0,0,0,0.15,0,0,0,0,0,0,0,0,0,0) 0 1       | D0 D2 | D0 D2   | D0 ^ D2
                    PAULI_CHANNEL_2(1e-6,0,0,1e-6,0.15,0,0,0,0,0,0,0,0,0,0) 0 1 | D0 D2 | D0 D2   | D0 ^ D2
                    PAULI_CHANNEL_2(0,0,0,0.2,0.15,0,0,0,0,0,0,0,0,0,0) 0 1     | D0 D2 | D0 D2   | D0 ^ D2
                    PAULI_CHANNEL_2(0.1,0,0,0.1,0.15,0,0,0,0,0,0,0,0,0,0) 0 1   | D0 D2 | D0 ^ D2 | D0 ^ D2
                    PAULI_CHANNEL_1(0, 0.1, 0) 0                                | D0 D1 | D0 D1   | D0 ^ D1
                    PAULI_CHANNEL_1(0.001, 0.001, 0.1) 0                        | D0 D1 | D0 ^ D1 | D0 ^ D1
                    HERALDED_PAULI_CHANNEL_1(0, 0, 0.1, 0) 0                    | D0 D1 | D0 D1   | D0 ^ D1
                    DEPOLARIZE2(0.1) 0 1                                        | D0 D2 | D0 ^ D2 | D0 ^ D2
                    """)
    void aRunKeepsAPairThatOutweighsItsHalvesWhileAModelFileSplitsAsStimDoes(
            String channel, String pair, String inARun, String inAFile) {
        Circuit circuit = Circuit.parse("c", "H 0\nCX 0 2\n" + channel + "\n" + MEASURED);
        assertEquals(inARun, parts(circuit.faultModel(), pair));
        assertEquals(inAFile, parts(circuit.independentErrors(Decomposition.REQUIRED, 1), pair));
        assertEquals(!inARun.equals(inAFile), circuit.keepsAnEdgeThatStimSplits());
    }

    private static String parts(FaultModel model, String symptom) {
        return IntStream.range(0, model.faults())
                .mapToObj(model::fault)
                .filter(fault -> fault.symptom().toString().equals(symptom))
                .findFirst()
                .orElseThrow()
                .parts()
                .stream()
                .map(Symptom::toString)
                .sorted(Comparator.naturalOrder())
                .collect(Collectors.joining(" ^ "));
    }
}
