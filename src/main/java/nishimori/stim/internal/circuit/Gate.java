package nishimori.stim.internal.circuit;

import java.util.List;
import nishimori.stim.internal.syntax.StimLimits;

/**
 * One instruction of Stim's circuit language.
 *
 * @param paulis for a Clifford gate, the images of X and Z on each of its qubits; otherwise the basis or the error, if
 *     it has one
 */
public record Gate(String name, Action action, Targets targets, Arguments arguments, List<Integer> paulis) {
    public enum Action {
        CLIFFORD,
        PHASE,
        MEASURE,
        MEASURE_AND_RESET,
        RESET,
        PAD,
        PAULI_ERROR,
        DEPOLARIZE,
        PAULI_CHANNEL,
        HERALDED_CHANNEL,
        CORRELATED_ERROR,
        ELSE_ERROR,
        DETECTOR,
        OBSERVABLE,
        SHIFT_COORDINATES,
        NOTHING
    }

    /** What an instruction applies to, and how many targets each application takes. */
    public enum Targets {
        NONE(1, "no targets"),
        QUBITS(1, "qubits, such as 0 1 2"),
        PAIRS(2, "pairs of qubits, such as 0 1 2 3"),
        FIRST_CONTROLS(2, "pairs of qubits, of which the first may be a bit such as rec[-1] or sweep[0]"),
        SECOND_CONTROLS(2, "pairs of qubits, of which the second may be a bit such as rec[-1] or sweep[0]"),
        EITHER_CONTROLS(2, "pairs of qubits or of bits such as rec[-1] or sweep[0]"),
        PRODUCTS(1, "Pauli products, such as X0*Z1 Y2"),
        PAULIS(1, "Paulis, such as X0 Z1"),
        RESULTS(1, "the results 0 and 1"),
        RECORDS(1, "measurements, such as rec[-1]"),
        RECORDS_OR_PAULIS(1, "measurements, such as rec[-1], or Paulis, such as X0");

        public final int arity;
        final String description;

        Targets(int arity, String description) {
            this.arity = arity;
            this.description = description;
        }
    }

    /** What stands in parentheses. */
    enum Arguments {
        NONE(0, 0, "no arguments"),
        OPTIONAL_PROBABILITY(0, 1, "at most one probability"),
        PROBABILITY(1, 1, "one probability"),
        THREE_PROBABILITIES(3, 3, "3 probabilities"),
        FOUR_PROBABILITIES(4, 4, "4 probabilities"),
        FIFTEEN_PROBABILITIES(15, 15, "15 probabilities"),
        ANY_PROBABILITIES(0, StimLimits.ARGUMENTS, "probabilities"),
        COORDINATES(0, StimLimits.ARGUMENTS, "coordinates"),
        INDEX(1, 1, "one index");

        final int fewest;
        final int most;
        final String description;

        Arguments(int fewest, int most, String description) {
            this.fewest = fewest;
            this.most = most;
            this.description = description;
        }
    }

    /** Whether it is a noise channel. A noisy measurement is none. */
    boolean isNoise() {
        return switch (action) {
            case PAULI_ERROR, DEPOLARIZE, PAULI_CHANNEL, HERALDED_CHANNEL, CORRELATED_ERROR, ELSE_ERROR -> true;
            default -> false;
        };
    }

    /** Whether each application adds a result to the measurement record. */
    public boolean records() {
        return switch (action) {
            case MEASURE, MEASURE_AND_RESET, PAD, HERALDED_CHANNEL -> true;
            default -> false;
        };
    }
}
