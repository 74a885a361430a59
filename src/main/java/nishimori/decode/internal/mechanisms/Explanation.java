package nishimori.decode.internal.mechanisms;

import java.util.BitSet;
import nishimori.decode.internal.primitives.IntList;
import nishimori.decode.internal.primitives.SparseRows;

/** The mechanisms that a decoder takes to be on in one shot. A buffer, reused from shot to shot. */
public final class Explanation {
    /** How the mechanisms bear on the syndrome. */
    public enum Fit {
        /** They reproduce it. */
        EXACT,
        /** They do not, though others might. */
        MISSED,
        /** No mechanisms can, and none is listed. */
        IMPOSSIBLE
    }

    private final ShotPriors priors;
    private final SparseRows observables;
    private final IntList mechanisms = new IntList();
    private Fit fit = Fit.EXACT;

    public Explanation(ShotPriors priors) {
        this.priors = priors;
        observables = priors.mechanisms().observables();
    }

    /** A solver writes its changes to the priors' presumption here. After {@link #settle}, it lists those that are on. */
    public IntList mechanisms() {
        return mechanisms;
    }

    /** Ends the shot, and returns this. */
    public Explanation settle(Fit found) {
        fit = found;
        if (found == Fit.IMPOSSIBLE) {
            mechanisms.clear();
        } else {
            priors.resolve(mechanisms);
        }
        return this;
    }

    /** Ends the shot of a solver that finds a solution whenever there is one, and returns this. */
    public Explanation settle(boolean solved) {
        return settle(solved ? Fit.EXACT : Fit.IMPOSSIBLE);
    }

    public Fit fit() {
        return fit;
    }

    /** Toggles the observables that the mechanisms flip, and returns their weight, to which certain ones add nothing. */
    public double applyTo(BitSet flips) {
        double total = 0;
        for (int i = 0; i < mechanisms.size(); i++) {
            int mechanism = mechanisms.get(i);
            if (Double.isFinite(priors.weight(mechanism))) {
                total += priors.weight(mechanism);
            }
            for (int j = observables.start(mechanism); j < observables.end(mechanism); j++) {
                flips.flip(observables.at(j));
            }
        }
        return total;
    }
}
