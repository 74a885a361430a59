package nishimori.zne;

/** Two qubits, each in its own mode with its own loss and recovery. */
public record ProductChannel(LogicalChannel first, LogicalChannel second) {
    /** The probability that neither qubit leaks. */
    public double weight(TwoQubitState state) {
        return leakAware(LogicalPauli.I, LogicalPauli.I, state);
    }

    /** The correlator ⟨a ⊗ b⟩, in which a leaked state counts as 0. */
    public double leakAware(LogicalPauli a, LogicalPauli b, TwoQubitState state) {
        double sum = 0;
        for (LogicalPauli inFirst : LogicalPauli.values()) {
            for (LogicalPauli inSecond : LogicalPauli.values()) {
                sum += state.expectation(inFirst, inSecond) * first.transfer(a, inFirst) * second.transfer(b, inSecond);
            }
        }
        return sum;
    }

    /** The correlator ⟨a ⊗ b⟩, given that neither qubit has leaked. */
    public double conditional(LogicalPauli a, LogicalPauli b, TwoQubitState state) {
        return leakAware(a, b, state) / weight(state);
    }
}
