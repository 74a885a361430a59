package nishimori.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nishimori.model.Code.Place;

/** Writes a circuit in Stim's language. It numbers the qubits, and remembers where their results are in the record. */
final class CircuitText {
    private final StringBuilder text = new StringBuilder();
    private final Map<Place, Integer> numbers = new HashMap<>();
    private final Map<Place, Integer> lastResult = new HashMap<>();
    private final Map<Place, Integer> resultBefore = new HashMap<>();
    private int results;

    void gate(String gate, List<Place> qubits) {
        text.append(gate);
        qubits.forEach(qubit -> text.append(' ').append(number(qubit)));
        text.append('\n');
    }

    void noise(String channel, double probability, List<Place> qubits) {
        if (probability > 0) {
            gate(channel + "(" + Definition.decimal(probability) + ")", qubits);
        }
    }

    void measure(String gate, List<Place> qubits) {
        gate(gate, qubits);
        for (Place qubit : qubits) {
            resultBefore.put(qubit, lastResult.getOrDefault(qubit, -1));
            lastResult.put(qubit, results++);
        }
    }

    /** Compares a check's last two results. */
    void detectChange(Place check, double x, double y, int round) {
        startDetector(x, y, round);
        appendResult(lastResult, check);
        appendResult(resultBefore, check);
        text.append('\n');
    }

    /** Watches the parity of these qubits' last results. */
    void detect(List<Place> measured, double x, double y, int round) {
        startDetector(x, y, round);
        measured.forEach(qubit -> appendResult(lastResult, qubit));
        text.append('\n');
    }

    void includeResults(int observable, List<Place> measured) {
        text.append("OBSERVABLE_INCLUDE(").append(observable).append(')');
        measured.forEach(qubit -> appendResult(lastResult, qubit));
        text.append('\n');
    }

    /** Includes a product of Pauli operators as it stands now, without measuring it. */
    void includeOperator(int observable, Pauli pauli, List<Place> qubits) {
        text.append("OBSERVABLE_INCLUDE(").append(observable).append(')');
        qubits.forEach(qubit -> text.append(' ').append(pauli).append(number(qubit)));
        text.append('\n');
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private int number(Place qubit) {
        return numbers.computeIfAbsent(qubit, unused -> numbers.size());
    }

    private void startDetector(double x, double y, int round) {
        text.append("DETECTOR(" + x + ", " + y + ", " + round + ")");
    }

    private void appendResult(Map<Place, Integer> record, Place qubit) {
        text.append(" rec[")
                .append(Objects.requireNonNull(record.get(qubit)) - results)
                .append(']');
    }
}
