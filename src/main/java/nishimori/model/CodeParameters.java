package nishimori.model;

/**
 * The [[n, k]] of a code.
 *
 * @param n the data qubits
 * @param k the logical qubits, without the gauge qubits of a subsystem code
 */
public record CodeParameters(long n, int k) {
    @Override
    public String toString() {
        return "n = " + n + ", k = " + k;
    }
}
