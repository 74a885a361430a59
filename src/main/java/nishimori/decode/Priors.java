package nishimori.decode;

import nishimori.fault.Syndrome;

/**
 * What one thread knows about the mechanisms before it solves a shot.
 *
 * <p>A mechanism that is likelier than not is presumed to be on. A solver then looks for the cheapest set of
 * <em>changes</em> to that presumption which explains the remaining events, so it never meets a negative cost.
 */
final class Priors {
    private final Mechanisms mechanisms;
    private final double[] probabilities;
    private final double[] weights;
    private final IntList presumed = new IntList();
    private final IntList events = new IntList();
    private final boolean[] odd;
    private boolean holdsModel = true;

    Priors(Mechanisms mechanisms) {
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
    boolean load(Syndrome syndrome) {
        double[] perFault = syndrome.probabilities();
        boolean changed = perFault != null || !holdsModel;
        if (changed) {
            presumed.clear();
            for (int m = 0; m < weights.length; m++) {
                assign(m, perFault == null ? mechanisms.probability(m) : mechanisms.probability(m, perFault));
            }
            holdsModel = perFault == null;
        }
        findEvents(syndrome);
        return changed;
    }

    /** The detectors that the presumed mechanisms leave unexplained, in no set order. */
    IntList events() {
        return events;
    }

    double probability(int mechanism) {
        return probabilities[mechanism];
    }

    boolean isPresumed(int mechanism) {
        return weights[mechanism] < 0;
    }

    /** The price of changing a mechanism: at least 0, and infinite where its state is certain. */
    double cost(int mechanism) {
        return Math.abs(weights[mechanism]);
    }

    /** Turns a solver's changes, in which repeats cancel, into the set of mechanisms that are on. */
    void resolve(IntList changes) {
        for (int i = 0; i < presumed.size(); i++) {
            changes.add(presumed.get(i));
        }
        changes.cancelPairs(odd);
    }

    /** Writes the flips and the weight of the mechanisms that are on. */
    void report(IntList on, Correction correction) {
        Rows observables = mechanisms.observables();
        double total = 0;
        for (int i = 0; i < on.size(); i++) {
            int mechanism = on.get(i);
            if (Double.isFinite(weights[mechanism])) {
                total += weights[mechanism];
            }
            for (int j = observables.start(mechanism); j < observables.end(mechanism); j++) {
                correction.flips().flip(observables.at(j));
            }
        }
        correction.setWeight(total);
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
        for (int i = 0; i < syndrome.count(); i++) {
            events.add(syndrome.event(i));
        }
        if (presumed.isEmpty()) {
            return;
        }
        Rows detectors = mechanisms.detectors();
        for (int i = 0; i < presumed.size(); i++) {
            for (int j = detectors.start(presumed.get(i)); j < detectors.end(presumed.get(i)); j++) {
                events.add(detectors.at(j));
            }
        }
        events.cancelPairs(odd);
    }
}
