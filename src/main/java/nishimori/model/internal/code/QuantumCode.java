package nishimori.model.internal.code;

import java.util.List;
import java.util.Optional;

/**
 * One code of one size. Its checks may be redundant, and need not be of X or Z alone.
 *
 * @param qubits the number of data qubits
 * @param checks the measured operators, in the order of their detectors
 * @param logicals the protected operators, in the order of their observables
 */
public record QuantumCode(
        int qubits, List<PauliProduct> checks, List<PauliProduct> logicals, Optional<CodeGeometry> geometry) {
    /** A product of X on the qubits {@code x} and Z on the qubits {@code z}. A qubit in both has a Y. */
    @SuppressWarnings("ArrayRecordComponent") // never compared, and a large code has millions
    public record PauliProduct(int[] x, int[] z) {
        /** The product of X alone or Z alone that a sector's errors on these qubits flip. */
        static PauliProduct detecting(ErrorSector sector, int[] qubits) {
            return sector == ErrorSector.X
                    ? new PauliProduct(new int[0], qubits)
                    : new PauliProduct(qubits, new int[0]);
        }

        /** The qubits on which an error of this sector anticommutes with the product. Do not change the array. */
        public int[] flippedBy(ErrorSector sector) {
            return sector == ErrorSector.X ? z : x;
        }
    }

    /** Where the parts of a code lie. */
    public interface CodeGeometry {
        /** A new array of a check's coordinates, in lattice spacings. */
        double[] position(int check);

        /** Whether a qubit takes the noise of the horizontal ones. */
        default boolean isHorizontal(int qubit) {
            return true;
        }
    }

    /** The code of these checks, or of these gauge operators if some anticommute. */
    public static QuantumCode generatedBy(int qubits, List<PauliProduct> generators, Optional<CodeGeometry> geometry) {
        CheckGroup group = new CheckGroup(qubits, generators);
        List<PauliProduct> stabilizers = group.stabilizers();
        return new QuantumCode(qubits, stabilizers, group.logicals(stabilizers), geometry);
    }

    /** The k of [[n, k, d]]. The repetition code lists one operator for its qubit, and every other code two. */
    public int logicalQubits() {
        return (logicals.size() + 1) / 2;
    }

    /** A check's coordinates, of which a code without a geometry has none. */
    public double[] position(int check) {
        return geometry.isPresent() ? geometry.get().position(check) : new double[0];
    }

    /** Without a geometry, all qubits count as horizontal. */
    public boolean isHorizontal(int qubit) {
        return geometry.isEmpty() || geometry.get().isHorizontal(qubit);
    }
}
