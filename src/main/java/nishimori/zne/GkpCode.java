package nishimori.zne;

import java.util.Arrays;
import nishimori.input.InputException;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * The square-lattice GKP qubit at finite energy: the ideal combs under the envelope exp(−Δ² n), orthonormalised by
 * Löwdin's method. Immutable.
 *
 * <pre>{@code
 * LogicalChannel channel = GkpCode.withPhotons(10).underLoss(0.2);
 * double coherence = channel.conditional(LogicalPauli.X, QubitState.PLUS);
 * }</pre>
 */
public final class GkpCode {
    /** The highest mean photon number. The time of one channel grows as its cube. */
    public static final int MAX_PHOTONS = 200;

    private static final double ROOT_PI = Math.sqrt(Math.PI);
    private static final double COS = StrictMath.cos(Math.PI / 8);
    private static final double SIN = StrictMath.sin(Math.PI / 8);

    private final double photons;
    private final double delta;

    // A quarter turn of phase space is the logical Hadamard gate. So its eigenstates |H+⟩ and |H−⟩ lie on the levels 0
    // and 2 modulo 4, the Gram matrix is diagonal in their basis, and Löwdin's step only normalises each of them. This
    // array holds both.
    private final double[] eigenstates;

    private GkpCode(double photons, double delta, double[] eigenstates) {
        this.photons = photons;
        this.delta = delta;
        this.eigenstates = eigenstates;
    }

    /** The code whose mean photon number, averaged over the codespace, is {@code photons}. */
    public static GkpCode withPhotons(double photons) {
        double[] comb = idealEigenstates(Cutoff.forAccuracy(Cutoff.FINEST).levels(requirePhotons(photons)));
        // The root is near 1/sqrt(2 photons + 1). At Δ = 3 only the levels 0 and 2 are left, with a mean of 1.
        double delta = new BrentSolver(1e-15, 1e-15, 0)
                .solve(500, d -> meanPhotons(enveloped(comb, d)) - photons, 0.5 / Math.sqrt(2 * photons + 1), 3);
        return new GkpCode(photons, delta, enveloped(comb, delta));
    }

    /** Returns the mean photon number, or refuses one that no code has or that is past {@link #MAX_PHOTONS}. */
    public static double requirePhotons(double photons) {
        if (!(photons > 1)) {
            throw new InputException("a mean photon number of " + photons + " cannot be reached: two orthogonal GKP"
                    + " codewords hold more than 1 photon on average. Give more than 1, such as 2.");
        }
        if (photons > MAX_PHOTONS) {
            throw new InputException("a mean photon number of " + photons + " is past the limit of " + MAX_PHOTONS
                    + ". Give a lower one, and extrapolate.");
        }
        return photons;
    }

    public double photons() {
        return photons;
    }

    /** The width Δ of the envelope exp(−Δ² n). */
    public double delta() {
        return delta;
    }

    /** The Fock amplitudes of the logical state |0⟩ or |1⟩. They are real. */
    public double[] codeword(int bit) {
        if (bit != 0 && bit != 1) {
            throw new IllegalArgumentException("A qubit has the codewords 0 and 1, not " + bit + ".");
        }
        double[] word = new double[eigenstates.length];
        for (int n = 0; n < word.length; n += 2) {
            word[n] = eigenstates[n] * overlap(bit, n);
        }
        return word;
    }

    /** The expectation of either stabilizer, averaged over the codespace. The two are equal, and tend to 1. */
    public double stabilizer() {
        double step = 2 / Hermite.reach(eigenstates.length);
        double[] positions = Hermite.grid(eigenstates.length, step);
        double sum = 0;
        for (double[] psi : Hermite.wavefunctions(new double[][] {codeword(0), codeword(1)}, positions)) {
            for (int i = 0; i < psi.length; i++) {
                sum += psi[i] * psi[i] * StrictMath.cos(2 * ROOT_PI * positions[i]);
            }
        }
        return sum * step / 2;
    }

    /** Encoding, pure loss of this depth, Petz recovery and decoding, to the default accuracy. */
    public LogicalChannel underLoss(double depth) {
        return underLoss(depth, Cutoff.DEFAULT);
    }

    /** The same with another cutoff. One that is too small is measured against one that is not, at the cost of both. */
    public LogicalChannel underLoss(double depth, Cutoff cutoff) {
        LogicalChannel converged = recovered(depth, cutoff.unforced());
        if (cutoff.levels(photons) == cutoff.unforced().levels(photons)) {
            return converged;
        }
        return recovered(depth, cutoff).measuredAgainst(converged);
    }

    private LogicalChannel recovered(double depth, Cutoff cutoff) {
        double[] kept = Arrays.copyOf(eigenstates, cutoff.levels(photons));
        PureLoss loss = new PureLoss(depth, kept.length);
        double lost = loss.lostShare() * photons;
        PetzRecovery recovery = new PetzRecovery(kept, loss, cutoff.levels(photons - lost), cutoff.levels(lost));
        return new LogicalChannel(recovery.transferMatrix(), cutoff.accuracy());
    }

    /** ⟨bit|H±⟩, for the eigenstate that lies on this even level. */
    private static double overlap(int bit, int level) {
        if (level % 4 == 0) {
            return bit == 0 ? COS : SIN;
        }
        return bit == 0 ? -SIN : COS;
    }

    /** The ideal codeword μ has a tooth at each (2s + μ)√π. Odd levels cancel between the teeth at ±q. */
    private static double[] idealEigenstates(int levels) {
        double[] comb = new double[levels];
        for (int tooth = 0; tooth * ROOT_PI < Hermite.reach(levels); tooth++) {
            double[] psi = Hermite.functions(levels, tooth * ROOT_PI);
            for (int n = 0; n < levels; n += 2) {
                comb[n] += (tooth == 0 ? 1 : 2) * psi[n] * overlap(tooth % 2, n);
            }
        }
        return comb;
    }

    private static double[] enveloped(double[] comb, double delta) {
        double[] states = new double[comb.length];
        for (int lowest = 0; lowest <= 2; lowest += 2) {
            double norm = 0;
            for (int n = lowest; n < comb.length; n += 4) {
                states[n] = comb[n] * StrictMath.exp(-delta * delta * (n - lowest));
                norm += states[n] * states[n];
            }
            for (int n = lowest; n < comb.length; n += 4) {
                states[n] /= Math.sqrt(norm);
            }
        }
        return states;
    }

    private static double meanPhotons(double[] eigenstates) {
        double sum = 0;
        for (int n = 0; n < eigenstates.length; n++) {
            sum += n * eigenstates[n] * eigenstates[n];
        }
        return sum / 2;
    }
}
