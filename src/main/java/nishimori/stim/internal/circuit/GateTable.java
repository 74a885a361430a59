package nishimori.stim.internal.circuit;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import nishimori.stim.internal.circuit.Gate.Action;
import nishimori.stim.internal.circuit.Gate.Arguments;
import nishimori.stim.internal.circuit.Gate.Targets;
import org.jspecify.annotations.Nullable;

/** Every instruction of Stim's gate reference. GateTable that differ only in signs share a row. */
public final class GateTable {
    private static final Map<String, Gate> BY_NAME = new LinkedHashMap<>();

    static {
        clifford("I X Y Z", Targets.QUBITS, "X Z");
        clifford("H H_XZ H_NXZ SQRT_Y SQRT_Y_DAG", Targets.QUBITS, "Z X");
        clifford("S S_DAG SQRT_Z SQRT_Z_DAG H_XY H_NXY", Targets.QUBITS, "Y Z");
        clifford("SQRT_X SQRT_X_DAG H_YZ H_NYZ", Targets.QUBITS, "X Y");
        clifford("C_XYZ C_NXYZ C_XNYZ C_XYNZ", Targets.QUBITS, "Y X");
        clifford("C_ZYX C_NZYX C_ZNYX C_ZYNX", Targets.QUBITS, "Z Y");

        clifford("CX CNOT ZCX", Targets.FIRST_CONTROLS, "XX Z_ _X ZZ");
        clifford("CY ZCY", Targets.FIRST_CONTROLS, "XY Z_ ZX ZZ");
        clifford("CZ ZCZ", Targets.EITHER_CONTROLS, "XZ Z_ ZX _Z");
        clifford("XCZ", Targets.SECOND_CONTROLS, "X_ ZZ XX _Z");
        clifford("YCZ", Targets.SECOND_CONTROLS, "XZ ZZ YX _Z");
        clifford("XCX", Targets.PAIRS, "X_ ZX _X XZ");
        clifford("XCY", Targets.PAIRS, "X_ ZY XX XZ");
        clifford("YCX", Targets.PAIRS, "XX ZX _X YZ");
        clifford("YCY", Targets.PAIRS, "XY ZY YX YZ");
        clifford("II", Targets.PAIRS, "X_ Z_ _X _Z");
        clifford("SWAP", Targets.PAIRS, "_X _Z X_ Z_");
        clifford("ISWAP ISWAP_DAG", Targets.PAIRS, "ZY _Z YZ Z_");
        clifford("CXSWAP", Targets.PAIRS, "XX _Z X_ ZZ");
        clifford("SWAPCX", Targets.PAIRS, "_X ZZ XX Z_");
        clifford("CZSWAP SWAPCZ", Targets.PAIRS, "ZX _Z XZ Z_");
        clifford("SQRT_XX SQRT_XX_DAG", Targets.PAIRS, "X_ YX _X XY");
        clifford("SQRT_YY SQRT_YY_DAG", Targets.PAIRS, "ZY XY YZ YX");
        clifford("SQRT_ZZ SQRT_ZZ_DAG", Targets.PAIRS, "YZ Z_ ZY _Z");
        define("SPP SPP_DAG", Action.PHASE, Targets.PRODUCTS, Arguments.NONE);

        for (String basis : List.of("X", "Y", "Z")) {
            define("M" + basis, Action.MEASURE, Targets.QUBITS, Arguments.OPTIONAL_PROBABILITY, basis);
            define("M" + basis + basis, Action.MEASURE, Targets.PAIRS, Arguments.OPTIONAL_PROBABILITY, basis);
            define("MR" + basis, Action.MEASURE_AND_RESET, Targets.QUBITS, Arguments.OPTIONAL_PROBABILITY, basis);
            define("R" + basis, Action.RESET, Targets.QUBITS, Arguments.NONE, basis);
            define(basis + "_ERROR", Action.PAULI_ERROR, Targets.QUBITS, Arguments.PROBABILITY, basis);
        }
        define("M", Action.MEASURE, Targets.QUBITS, Arguments.OPTIONAL_PROBABILITY, "Z");
        define("MR", Action.MEASURE_AND_RESET, Targets.QUBITS, Arguments.OPTIONAL_PROBABILITY, "Z");
        define("R", Action.RESET, Targets.QUBITS, Arguments.NONE, "Z");
        define("MPP", Action.MEASURE, Targets.PRODUCTS, Arguments.OPTIONAL_PROBABILITY);
        define("MPAD", Action.PAD, Targets.RESULTS, Arguments.OPTIONAL_PROBABILITY);

        define("DEPOLARIZE1", Action.DEPOLARIZE, Targets.QUBITS, Arguments.PROBABILITY);
        define("DEPOLARIZE2", Action.DEPOLARIZE, Targets.PAIRS, Arguments.PROBABILITY);
        define("PAULI_CHANNEL_1", Action.PAULI_CHANNEL, Targets.QUBITS, Arguments.THREE_PROBABILITIES);
        define("PAULI_CHANNEL_2", Action.PAULI_CHANNEL, Targets.PAIRS, Arguments.FIFTEEN_PROBABILITIES);
        define("HERALDED_ERASE", Action.HERALDED_CHANNEL, Targets.QUBITS, Arguments.PROBABILITY);
        define("HERALDED_PAULI_CHANNEL_1", Action.HERALDED_CHANNEL, Targets.QUBITS, Arguments.FOUR_PROBABILITIES);
        define("E CORRELATED_ERROR", Action.CORRELATED_ERROR, Targets.PAULIS, Arguments.PROBABILITY);
        define("ELSE_CORRELATED_ERROR", Action.ELSE_ERROR, Targets.PAULIS, Arguments.PROBABILITY);
        define("I_ERROR", Action.NOTHING, Targets.QUBITS, Arguments.ANY_PROBABILITIES);
        define("II_ERROR", Action.NOTHING, Targets.PAIRS, Arguments.ANY_PROBABILITIES);

        define("DETECTOR", Action.DETECTOR, Targets.RECORDS, Arguments.COORDINATES);
        define("OBSERVABLE_INCLUDE", Action.OBSERVABLE, Targets.RECORDS_OR_PAULIS, Arguments.INDEX);
        define("SHIFT_COORDS", Action.SHIFT_COORDINATES, Targets.NONE, Arguments.COORDINATES);
        define("QUBIT_COORDS", Action.NOTHING, Targets.QUBITS, Arguments.COORDINATES);
        define("TICK", Action.NOTHING, Targets.NONE, Arguments.NONE);
    }

    private GateTable() {}

    public static @Nullable Gate named(String name) {
        return BY_NAME.get(name.toUpperCase(Locale.ROOT));
    }

    public static Collection<String> names() {
        return BY_NAME.keySet();
    }

    private static void clifford(String names, Targets targets, String images) {
        define(names, Action.CLIFFORD, targets, Arguments.NONE, images.split(" ", -1));
    }

    private static void define(String names, Action action, Targets targets, Arguments arguments, String... paulis) {
        List<Integer> bits = Arrays.stream(paulis).map(GateTarget::paulis).toList();
        for (String name : names.split(" ", -1)) {
            BY_NAME.put(name, new Gate(name, action, targets, arguments, bits));
        }
    }
}
