package nishimori.zne;

import nishimori.input.InputException;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.UnitSphereSampler;

/** A state of two logical qubits, as its sixteen Pauli expectations. Immutable. */
public final class TwoQubitState {
    /** The Bell state |Φ+⟩ = (|00⟩ + |11⟩)/√2. */
    public static final TwoQubitState BELL = pure(new double[] {1, 0, 0, 1}, new double[4]);

    private final double[][] expectations = new double[4][4];

    private interface Expectation {
        double of(LogicalPauli first, LogicalPauli second);
    }

    private TwoQubitState(Expectation expectation) {
        for (LogicalPauli first : LogicalPauli.values()) {
            for (LogicalPauli second : LogicalPauli.values()) {
                expectations[first.index][second.index] = expectation.of(first, second);
            }
        }
    }

    /** The state with these amplitudes of |00⟩, |01⟩, |10⟩ and |11⟩. They need not be normalised. */
    public static TwoQubitState pure(double[] real, double[] imaginary) {
        if (real.length != 4 || imaginary.length != 4) {
            throw new InputException("two qubits have 4 amplitudes, not " + real.length + " real and "
                    + imaginary.length + " imaginary parts. Give 4 of each.");
        }
        double norm = sandwich(real, imaginary, LogicalPauli.I, LogicalPauli.I);
        if (!(norm > 0 && Double.isFinite(norm))) {
            throw new InputException("amplitudes of norm " + norm + " are no state. Give finite ones, not all 0.");
        }
        return new TwoQubitState((first, second) -> sandwich(real, imaginary, first, second) / norm);
    }

    public static TwoQubitState product(QubitState a, QubitState b) {
        return new TwoQubitState((first, second) -> a.expectation(first) * b.expectation(second));
    }

    /** A pure state drawn from the Haar measure. */
    static TwoQubitState random(UniformRandomProvider random) {
        double[] v = UnitSphereSampler.of(random, 8).sample();
        return pure(new double[] {v[0], v[1], v[2], v[3]}, new double[] {v[4], v[5], v[6], v[7]});
    }

    public double expectation(LogicalPauli first, LogicalPauli second) {
        return expectations[first.index][second.index];
    }

    private static double sandwich(double[] real, double[] imaginary, LogicalPauli first, LogicalPauli second) {
        double sum = 0;
        for (int in = 0; in < 4; in++) {
            int out = in ^ (2 * flip(first) + flip(second));
            sum += new Complex(real[out], -imaginary[out])
                    .multiply(phase(first, in / 2))
                    .multiply(phase(second, in % 2))
                    .multiply(new Complex(real[in], imaginary[in]))
                    .getReal();
        }
        return sum;
    }

    /** σ|bit⟩ = phase × |bit ⊕ flip⟩. */
    private static Complex phase(LogicalPauli pauli, int bit) {
        return switch (pauli) {
            case I, X -> Complex.ONE;
            case Y -> new Complex(0, 1 - 2 * bit);
            case Z -> new Complex(1 - 2 * bit, 0);
        };
    }

    private static int flip(LogicalPauli pauli) {
        return pauli == LogicalPauli.X || pauli == LogicalPauli.Y ? 1 : 0;
    }
}
