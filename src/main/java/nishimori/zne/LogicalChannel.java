package nishimori.zne;

/** What a noisy process does to one logical qubit, as its Pauli transfer matrix. Immutable. */
public final class LogicalChannel {
    private final double[][] chi;
    private final double error;

    LogicalChannel(double[][] chi, double error) {
        this.chi = chi;
        this.error = error;
    }

    /** χ = ½ tr[σ_out Λ(σ_in)]. */
    public double transfer(Axis out, Axis in) {
        return chi[out.index][in.index];
    }

    /**
     * The largest error of any entry: the accuracy that was asked for or, under a cutoff that is too small for it, the
     * measured error if that is larger.
     */
    public double error() {
        return error;
    }

    /** The probability that the state ends in the codespace. Petz recovery never leaks, but a low cutoff does. */
    public double weight(QubitState state) {
        return leakAware(Axis.I, state);
    }

    /** The expectation in which a leaked state counts as 0. */
    public double leakAware(Axis observable, QubitState state) {
        double sum = 0;
        for (Axis in : Axis.values()) {
            sum += transfer(observable, in) * state.expectation(in);
        }
        return sum;
    }

    /** The expectation given that the state has not leaked. */
    public double conditional(Axis observable, QubitState state) {
        return leakAware(observable, state) / weight(state);
    }

    /** The channel averaged over random Pauli frames, given that the state has not leaked. */
    public PauliErrors twirled() {
        double weight = chi[0][0];
        return PauliErrors.shrinking(chi[1][1] / weight, chi[2][2] / weight, chi[3][3] / weight);
    }

    LogicalChannel measuredAgainst(LogicalChannel converged) {
        double largest = converged.error;
        for (Axis out : Axis.values()) {
            for (Axis in : Axis.values()) {
                largest = Math.max(largest, Math.abs(transfer(out, in) - converged.transfer(out, in)));
            }
        }
        return new LogicalChannel(chi, largest);
    }
}
