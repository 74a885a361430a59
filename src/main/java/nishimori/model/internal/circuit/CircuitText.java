package nishimori.model.internal.circuit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nishimori.model.internal.code.GridPoint;
import nishimori.model.internal.keys.DefinitionText;

/** Writes a circuit in Stim's language. It numbers the qubits, and remembers where their results are in the record. */
final class CircuitText {
    private final StringBuilder text = new StringBuilder();
    private final Map<GridPoint, Integer> numbers = new HashMap<>();
    private final Map<GridPoint, Integer> lastResult = new HashMap<>();
    private final Map<GridPoint, Integer> resultBefore = new HashMap<>();
    private int results;

    void gate(String gate, List<GridPoint> qubits) {
        text.append(gate);
        qubits.forEach(qubit -> text.append(' ').append(number(qubit)));
        text.append('\n');
    }

    void noise(String channel, double probability, List<GridPoint> qubits) {
        if (probability > 0) {
            gate(channel + "(" + DefinitionText.decimal(probability) + ")", qubits);
        }
    }

    void measure(String gate, List<GridPoint> qubits) {
        gate(gate, qubits);
        for (GridPoint qubit : qubits) {
            resultBefore.put(qubit, lastResult.getOrDefault(qubit, -1));
            lastResult.put(qubit, results++);
        }
    }

    /** Compares a check's last two results. */
    void detectChange(GridPoint check, double x, double y, int round) {
        startDetector(x, y, round);
        appendResult(lastResult, check);
        appendResult(resultBefore, check);
        text.append('\n');
    }

    /** Watches the parity of these qubits' last results. */
    void detect(List<GridPoint> measured, double x, double y, int round) {
        startDetector(x, y, round);
        measured.forEach(qubit -> appendResult(lastResult, qubit));
        text.append('\n');
    }

    void includeResults(int observable, List<GridPoint> measured) {
        text.append("OBSERVABLE_INCLUDE(").append(observable).append(')');
        measured.forEach(qubit -> appendResult(lastResult, qubit));
        text.append('\n');
    }

    /** Includes a product of Pauli operators as it stands now, without measuring it. */
    void includeOperator(int observable, char pauli, List<GridPoint> qubits) {
        text.append("OBSERVABLE_INCLUDE(").append(observable).append(')');
        qubits.forEach(qubit -> text.append(' ').append(pauli).append(number(qubit)));
        text.append('\n');
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private int number(GridPoint qubit) {
        return numbers.computeIfAbsent(qubit, unused -> numbers.size());
    }

    private void startDetector(double x, double y, int round) {
        text.append("DETECTOR(" + x + ", " + y + ", " + round + ")");
    }

    private void appendResult(Map<GridPoint, Integer> record, GridPoint qubit) {
        text.append(" rec[")
                .append(Objects.requireNonNull(record.get(qubit)) - results)
                .append(']');
    }
}
