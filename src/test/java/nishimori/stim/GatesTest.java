package nishimori.stim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import nishimori.input.InputException;
import nishimori.stim.internal.circuit.Gate;
import nishimori.stim.internal.circuit.GateTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the table of gates to H, S and CX, which the reference circuits pin. Slashes separate lines. */
class GatesTest {
    private static final String CZ = "H 1/CX 0 1/H 1";
    private static final String SWAP = "CX 0 1/CX 1 0/CX 0 1";
    private static final String BELL = "MPP X0*X2 Z0*Z2 X1*X3 Z1*Z3";

    @Test
    void everyCliffordGateEqualsItsTextbookCircuit() {
        Map<String, String> circuits = textbookCircuits();
        Set<String> cliffords = GateTable.names().stream()
                .filter(name -> GateTable.named(name).action() == Gate.Action.CLIFFORD)
                .collect(Collectors.toSet());
        assertEquals(cliffords, circuits.keySet());
        circuits.forEach((name, circuit) -> {
            String gate = name + (GateTable.named(name).targets().arity == 1 ? " 0" : " 0 1");
            assertEquals(4, detectorsAfterUndoing(gate, circuit), name);
            assertThrows(InputException.class, () -> detectorsAfterUndoing(gate, circuit + "/S 0"), name);
        });
    }

    @ParameterizedTest
    @CsvSource({
        "SPP Z0, S 0",
        "SPP_DAG !X0*X1, SQRT_XX 0 1",
        "SPP X0*Y0*Y1*Z1, H 1/CX 0 1/S 1/CX 0 1/H 1",
        "CX sweep[3] 0, I 0"
    })
    void productGatesEqualTheirCircuits(String gate, String circuit) {
        assertEquals(4, detectorsAfterUndoing(gate, circuit));
    }

    @ParameterizedTest
    @CsvSource({
        "RY 0 1/#/MYY(0.1) 0 !1, RY 0 1/#/MPP(0.1) Y0*Y1",
        "RX 0 1/#/MXX 0 1, RX 0 1/#/CX 0 1/MX 0",
        "R 0 1/#/MZZ 0 1, #/CX 0 1/M 1",
        "RY 0/#/MRY 0/#/MY 0, RY 0/#/RY 0/#/MY 0",
        "#/MPAD(0.1) 1, X_ERROR(0.1) 5/M 5",
        "#/M 0/CX rec[-1] 1/M 1, #/CX 0 1/M 1",
        "#/M 0/YCZ 1 rec[-1]/M 1, #/CY 0 1/M 1",
        "RX 1/#/M 0/CZ 1 rec[-1]/MX 1, RX 1/#/CZ 0 1/MX 1",
        "#/M 0/XCZ 1 rec[-1]/CZ rec[-1] sweep[0]/M 1, #/CX 0 1/M 1",
        "#/II_ERROR(0.1) 0 1/I_ERROR 0/M 16777215 0, #/M 0"
    })
    void measurementsAndFeedbackEqualTheirCircuits(String first, String second) {
        assertEquals(probability(second), probability(first), 1e-15);
    }

    /** The probability that the last result flips, with the same uneven noise at each "#". */
    private static double probability(String circuit) {
        String noise = "X_ERROR(0.01) 0/Z_ERROR(0.02) 0/X_ERROR(0.04) 1/Z_ERROR(0.08) 1";
        String text = circuit.replace("#", noise) + "/DETECTOR rec[-1]";
        return Circuit.parse("c", text.replace('/', '\n')).faultModel().probability(0);
    }

    // Bell pairs keep their stabilizers only if the two are equal up to signs, where H, S and CX undo themselves.
    private static int detectorsAfterUndoing(String gate, String circuit) {
        List<String> lines = new ArrayList<>(Arrays.asList(circuit.split("/", -1)));
        Collections.reverse(lines);
        lines.addAll(0, List.of(BELL, gate));
        lines.add(BELL);
        for (int i = 1; i <= 4; i++) {
            lines.add("DETECTOR rec[-" + i + "] rec[-" + (i + 4) + "]");
        }
        return Circuit.parse("c", String.join("\n", lines)).faultModel().detectors();
    }

    private static Map<String, String> textbookCircuits() {
        Map<String, String> byNames = new LinkedHashMap<>();
        byNames.put("I X Y Z II", "");
        byNames.put("H H_XZ H_NXZ SQRT_Y SQRT_Y_DAG", "H 0");
        byNames.put("S S_DAG SQRT_Z SQRT_Z_DAG H_XY H_NXY", "S 0");
        byNames.put("SQRT_X SQRT_X_DAG H_YZ H_NYZ", "H 0/S 0/H 0");
        byNames.put("C_XYZ C_NXYZ C_XNYZ C_XYNZ", "S 0/H 0");
        byNames.put("C_ZYX C_NZYX C_ZNYX C_ZYNX", "H 0/S 0");
        byNames.put("CNOT", "CX 0 1");
        byNames.put("SWAP", SWAP);
        byNames.put("CXSWAP", "CX 0 1/" + SWAP);
        byNames.put("SWAPCX", SWAP + "/CX 0 1");
        byNames.put("CZSWAP SWAPCZ", CZ + "/" + SWAP);
        byNames.put("ISWAP ISWAP_DAG", CZ + "/S 0 1/" + SWAP);
        for (String p : List.of("X", "Y", "Z")) {
            byNames.put("SQRT_" + p + p + " SQRT_" + p + p + "_DAG", inBases(p, p, CZ + "/S 0 1"));
            byNames.put("C" + p, inBases("Z", p, CZ));
            for (String q : List.of("X", "Y", "Z")) {
                byNames.put(p + "C" + q, inBases(p, q, CZ));
            }
        }
        Map<String, String> circuits = new LinkedHashMap<>();
        byNames.forEach((names, circuit) -> Arrays.stream(names.split(" ")).forEach(n -> circuits.put(n, circuit)));
        return circuits;
    }

    private static String inBases(String first, String second, String circuit) {
        Map<String, String> exchangeWithZ = Map.of("X", "H q", "Y", "H q/S q/H q", "Z", "");
        String change = exchangeWithZ.get(first).replace('q', '0') + "/"
                + exchangeWithZ.get(second).replace('q', '1');
        return change + "/" + circuit + "/" + change;
    }
}
