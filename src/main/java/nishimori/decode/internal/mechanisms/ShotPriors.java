package nishimori.decode.internal.mechanisms;

import nishimori.decode.internal.primitives.IntList;
import nishimori.fault.Syndrome;
import org.jspecify.annotations.Nullable;

/**
 * What one thread knows about the mechanisms before it solves a shot.
 *
 * <p>A mechanism that is likelier than not is presumed to be on. A solver then looks for the cheapest set of
 * <em>changes</em> to that presumption which explains the remaining events, so it never meets a negative cost.
 */
public final class ShotPriors {
    private final Mechanisms mechanisms;
    private final double[] probabilities;
    private final double[] weights;
    private final IntList presumed = new IntList();
    private final IntList events = new IntList();
    private final boolean[] odd;
    private double @Nullable [] ownProbabilities;

    public ShotPriors(Mechanisms mechanisms) {
        this.mechanisms = mechanisms;
        probabilities = new double[mechanisms.count()];
        weights = new double[mechanisms.count()];
        odd = new boolean[Math.max(mechanisms.count(), mechanisms.detectorCount())];
        for (int mechanism = 0; mechanism < weights.length; mechanism++) {
            probabilities[mechanism] = Double.NaN;
            assign(mechanism, mechanisms.probability(mechanism));
        }
    }

    /** Takes up a shot, and tells whether the costs may differ from those of the shot before. */
    public boolean load(Syndrome syndrome) {
        double[] perFault = syndrome.probabilities();
        boolean changed = perFault != null || ownProbabilities != null;
        if (changed) {
            presumed.clear();
            for (int m = 0; m < weights.length; m++) {
                assign(m, perFault == null ? mechanisms.probability(m) : mechanisms.probability(m, perFault));
            }
            ownProbabilities = perFault;
        }
        findEvents(syndrome);
        return changed;
    }

    /**
     * Takes up a shot whose probabilities the caller has worked out, in time that follows the number of changes.
     *
     * @param changed the mechanisms whose faults may have other probabilities than in the shot before, each once
     */
    public void load(Syndrome syndrome, double[] perFault, IntList changed) {
        for (int i = 0; i < changed.size(); i++) {
            int mechanism = changed.get(i);
            if (isPresumed(mechanism)) {
                // This cancels the entry that it has.
                presumed.add(mechanism);
            }
            assign(mechanism, mechanisms.probability(mechanism, perFault));
        }
        presumed.cancelPairs(odd);
        // The order of the events breaks ties, and must not depend on earlier shots.
        presumed.sort();
        ownProbabilities = perFault;
        findEvents(syndrome);
    }

    /** The detectors that the presumed mechanisms leave unexplained, in no set order. */
    public IntList events() {
        return events;
    }

    /** This shot's probability of each fault, or null where the model's hold. */
    public double @Nullable [] ownProbabilities() {
        return ownProbabilities;
    }

    public double probability(int mechanism) {
        return probabilities[mechanism];
    }

    public Mechanisms mechanisms() {
        return mechanisms;
    }

    /** ln((1 − p) / p), which is negative for a mechanism that is presumed. */
    public double weight(int mechanism) {
        return weights[mechanism];
    }

    public boolean isPresumed(int mechanism) {
        return weights[mechanism] < 0;
    }

    /** The price of changing a mechanism: at least 0, and infinite where its state is certain. */
    public double cost(int mechanism) {
        return Math.abs(weights[mechanism]);
    }

    /** Turns a solver's changes, in which repeats cancel, into the set of mechanisms that are on. */
    void resolve(IntList changes) {
        if (!presumed.isEmpty()) {
            changes.addAll(presumed);
        }
        changes.cancelPairs(odd);
    }

    private void assign(int mechanism, double probability) {
        if (probability != probabilities[mechanism]) {
            probabilities[mechanism] = probability;
            weights[mechanism] = Mechanisms.weight(probability);
        }
        if (isPresumed(mechanism)) {
            presumed.add(mechanism);
        }
    }

    private void findEvents(Syndrome syndrome) {
        events.clear();
        mechanisms.numbering().addEvents(syndrome, events);
        if (presumed.isEmpty()) {
            return;
        }
        for (int i = 0; i < presumed.size(); i++) {
            mechanisms.detectors().addRowTo(presumed.get(i), events);
        }
        events.cancelPairs(odd);
    }
}
