package nishimori.stim.internal.errors;

import java.util.Arrays;
import java.util.List;
import nishimori.fault.Symptom;
import nishimori.stim.internal.circuit.GateTarget;

/** What each Pauli error would flip if it struck at one moment of a circuit. The moment moves backwards. */
final class ErrorSensitivity {
    private final Symptom[] ofX;
    private final Symptom[] ofZ;
    private int widest;

    ErrorSensitivity(int qubits) {
        ofX = new Symptom[qubits];
        Arrays.fill(ofX, Symptom.NONE);
        ofZ = ofX.clone();
    }

    /** The most detectors that an X or a Z on one qubit has flipped so far. */
    int widest() {
        return widest;
    }

    Symptom of(int pauli, int qubit) {
        return switch (pauli) {
            case GateTarget.X -> ofX[qubit];
            case GateTarget.Z -> ofZ[qubit];
            case GateTarget.Y -> ofX[qubit].xor(ofZ[qubit]);
            default -> Symptom.NONE;
        };
    }

    /** What the product of some Pauli targets flips. */
    Symptom ofProduct(int[] factors) {
        Symptom product = Symptom.NONE;
        for (int factor : factors) {
            product = product.xor(of(GateTarget.pauli(factor), GateTarget.qubit(factor)));
        }
        return product;
    }

    /** What each Pauli string on one or two qubits flips, indexed as {@link GateTarget#paulis} encodes it. */
    Symptom[] ofAll(int[] qubits) {
        Symptom[] all = new Symptom[1 << (2 * qubits.length)];
        all[0] = Symptom.NONE;
        for (int paulis = 1; paulis < all.length; paulis++) {
            int bit = Integer.numberOfTrailingZeros(paulis);
            all[paulis] = all[paulis & (paulis - 1)].xor(of(1 << (bit % 2), qubits[bit / 2]));
        }
        return all;
    }

    /** Makes every error that anticommutes with the product flip this symptom too. */
    void addWhereAnticommuting(int[] factors, Symptom symptom) {
        for (int factor : factors) {
            int qubit = GateTarget.qubit(factor);
            int pauli = GateTarget.pauli(factor);
            set(
                    qubit,
                    pauli == GateTarget.X ? ofX[qubit] : ofX[qubit].xor(symptom),
                    pauli == GateTarget.Z ? ofZ[qubit] : ofZ[qubit].xor(symptom));
        }
    }

    /** An error before a Clifford gate flips what its image flips after it. */
    void undoGate(List<Integer> images, int[] qubits) {
        Symptom[] before = new Symptom[images.size()];
        for (int i = 0; i < before.length; i++) {
            int image = images.get(i);
            before[i] = of(image & GateTarget.Y, qubits[0]).xor(of(image >> 2, qubits[qubits.length - 1]));
        }
        for (int i = 0; i < qubits.length; i++) {
            set(qubits[i], before[2 * i], before[2 * i + 1]);
        }
    }

    /** No error survives a reset. */
    void clear(int qubit) {
        set(qubit, Symptom.NONE, Symptom.NONE);
    }

    private void set(int qubit, Symptom x, Symptom z) {
        ofX[qubit] = x;
        ofZ[qubit] = z;
        widest = Math.max(widest, Math.max(x.detectorCount(), z.detectorCount()));
    }
}
