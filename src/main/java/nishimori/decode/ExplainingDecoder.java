package nishimori.decode;

import nishimori.decode.internal.mechanisms.Explanation;
import nishimori.decode.internal.mechanisms.MechanismDecoder;
import nishimori.fault.Syndrome;

/** Offers an algorithm of the internal packages, which know nothing of this one, as a {@link Decoder}. */
record ExplainingDecoder(MechanismDecoder algorithm) implements Decoder {
    @Override
    public void decode(Syndrome syndrome, Correction correction) {
        Explanation explanation = algorithm.explain(syndrome);
        correction.setWeight(explanation.applyTo(correction.flips()));
        if (explanation.fit() == Explanation.Fit.IMPOSSIBLE) {
            correction.markImpossible();
        } else if (explanation.fit() == Explanation.Fit.MISSED) {
            correction.markMissed();
        }
    }
}
