package nishimori.zne;

import java.util.OptionalInt;
import nishimori.input.InputException;

/** Where the Fock space ends. Whatever lies above the cutoff counts as leakage, and lowers the survival weight. */
public final class Cutoff {
    public static final double DEFAULT_ACCURACY = 1e-9;
    public static final Cutoff DEFAULT = forAccuracy(DEFAULT_ACCURACY);

    static final double FINEST = 1e-12;
    private static final double COARSEST = 1e-2;
    private static final int FEWEST_LEVELS = 3;

    private final double accuracy;
    private final int ceiling;

    private Cutoff(double accuracy, int ceiling) {
        this.accuracy = accuracy;
        this.ceiling = ceiling;
    }

    /** Enough levels, at each energy, for every entry of the transfer matrix to be within {@code accuracy}. */
    public static Cutoff forAccuracy(double accuracy) {
        if (!(accuracy >= FINEST && accuracy <= COARSEST)) {
            throw new InputException(
                    "an accuracy of " + accuracy + " is out of range. Give one from 1e-12 to 0.01, such as 1e-9.");
        }
        return new Cutoff(accuracy, Integer.MAX_VALUE);
    }

    /**
     * This cutoff, but never above {@code levels}. Where that is too few, {@link LogicalChannel#error()} gives the error
     * that it causes.
     */
    public Cutoff atMost(int levels) {
        if (levels < FEWEST_LEVELS) {
            throw new InputException(
                    "a cutoff of " + levels + " Fock levels holds no GKP qubit. Give at least " + FEWEST_LEVELS + ".");
        }
        return new Cutoff(accuracy, levels);
    }

    public double accuracy() {
        return accuracy;
    }

    /** The number of Fock levels kept for a mode with this mean photon number. */
    public int levels(double photons) {
        // The populations are nearly thermal: they fall by a factor of e every photons + ½ levels.
        double foldings = 28 * StrictMath.log(accuracy) / StrictMath.log(DEFAULT_ACCURACY);
        return (int) Math.min(ceiling, Math.ceil(foldings * (photons + 0.5)) + 20);
    }

    /** The most levels that {@link #atMost(int)} allows, if it was used. */
    public OptionalInt ceiling() {
        return ceiling == Integer.MAX_VALUE ? OptionalInt.empty() : OptionalInt.of(ceiling);
    }

    /** The cutoff that the accuracy alone asks for. */
    public Cutoff unforced() {
        return forAccuracy(accuracy);
    }
}
