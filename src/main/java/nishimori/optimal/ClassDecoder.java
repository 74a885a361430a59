package nishimori.optimal;

import nishimori.decode.Correction;
import nishimori.decode.Decoder;
import nishimori.fault.Syndrome;

/** A decoder that weighs whole logical classes, and predicts the likeliest. */
@FunctionalInterface
public interface ClassDecoder extends Decoder {
    /** The probability of each class, which depends on this syndrome alone. */
    ClassProbabilities classes(Syndrome syndrome);

    @Override
    default void decode(Syndrome syndrome, Correction correction) {
        classes(syndrome).predict(correction);
    }
}
