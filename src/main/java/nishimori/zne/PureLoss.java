package nishimori.zne;

import nishimori.input.InputException;
import org.apache.commons.math3.special.Gamma;

/** The pure-loss channel of depth x, which transmits each photon with probability η = exp(−x). */
public final class PureLoss {
    /** ln(3/2): the depth beyond which the channel's quantum capacity is less than one qubit per mode. */
    public static final double CAPACITY_DEPTH = StrictMath.log(1.5);

    private final double depth;
    private final double logLost;
    private final double[] logFactorial;

    /** The channel on the lowest {@code levels} Fock states. */
    PureLoss(double depth, int levels) {
        this.depth = requireDepth(depth);
        logLost = StrictMath.log(lostShare());
        logFactorial = new double[levels];
        for (int n = 2; n < levels; n++) {
            logFactorial[n] = Gamma.logGamma(n + 1);
        }
    }

    /** Returns the depth, or refuses one that is negative or not finite. */
    public static double requireDepth(double depth) {
        if (!(depth >= 0 && Double.isFinite(depth))) {
            throw new InputException("a loss depth of " + depth + " is impossible. The depth is -ln(transmissivity):"
                    + " give 0 or more, such as 0.2 for 18% loss.");
        }
        return depth;
    }

    /** γ = 1 − η. */
    double lostShare() {
        return -StrictMath.expm1(-depth);
    }

    /** ⟨kept| E_lost |kept + lost⟩ = sqrt(C(kept + lost, lost) γ^lost η^kept). */
    double amplitude(int kept, int lost) {
        double logBinomial = logFactorial[kept + lost] - logFactorial[kept] - logFactorial[lost];
        return StrictMath.exp((logBinomial + (lost == 0 ? 0 : lost * logLost) - kept * depth) / 2);
    }

    /** E_lost applied to a Fock vector. */
    double[] apply(int lost, double[] vector) {
        double[] result = new double[vector.length];
        for (int kept = 0; kept + lost < vector.length; kept++) {
            result[kept] = amplitude(kept, lost) * vector[kept + lost];
        }
        return result;
    }
}
