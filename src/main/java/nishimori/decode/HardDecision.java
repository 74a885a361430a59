package nishimori.decode;

import java.util.BitSet;
import nishimori.fault.Syndrome;

/** Plain belief propagation has no second stage: it answers with its last decision, and admits the miss. */
final class HardDecision implements Propagation.Fallback {
    private final SyndromeSpace space;
    private final BitSet scratch = new BitSet();

    HardDecision(SyndromeSpace space) {
        this.space = space;
    }

    @Override
    public void finish(Syndrome syndrome, Priors priors, Beliefs beliefs, IntList decision, Correction correction) {
        // A shot's own probabilities may allow what the model's do not.
        if (syndrome.probabilities() == null && !space.contains(priors.events(), scratch)) {
            correction.markImpossible();
        } else {
            priors.report(decision, correction);
            correction.markMissed();
        }
    }
}
