package nishimori.model;

import java.util.Optional;
import nishimori.model.internal.code.CodeFamily;
import nishimori.model.internal.code.GridCodeFamily;

/**
 * Tempering runs on the torus, so it takes the noise of the toric code that has a code's bulk, and so its threshold. For
 * a chain, time is the second direction of the plane, and measurement errors are the bit flips along it.
 */
final class ToricBulk {
    private ToricBulk() {}

    static Optional<String> whyNone(CodeFamily code, boolean noisyMeasurements) {
        if (!(code instanceof GridCodeFamily)) {
            return Optional.of("the " + code.name() + " code does not have the bulk of the toric code");
        }
        return code.dimensions() == 1 && !noisyMeasurements
                ? Optional.of("the " + code.name() + " code with perfect measurements is a chain, which never orders")
                : Optional.empty();
    }

    static PauliNoise noise(CodeFamily code, PauliChannel h, PauliChannel v, double q) {
        return code.dimensions() == 1 ? new PauliNoise(h, PauliChannel.bitFlip(q), 0) : new PauliNoise(h, v, q);
    }
}
