package nishimori.model;

import java.util.Optional;
import nishimori.model.internal.code.CodeFamily;
import nishimori.model.internal.code.GridCodeFamily;
import nishimori.model.internal.code.UnitCell;
import nishimori.model.internal.code.UnitCells;

/**
 * Tempering runs on the torus, so it takes the periodic code that has a code's bulk, and so its threshold. That is the
 * toric code for the surface codes on a square grid. It is so for the repetition code too, where time is the second
 * direction of the plane, and measurement errors are the bit flips along it.
 */
final class Bulk {
    private Bulk() {}

    /** Whether the code takes the built-in lattices of the toric code, rather than one from its unit cell. */
    static boolean isToric(CodeFamily code) {
        return code instanceof GridCodeFamily
                && code.bulk().map(UnitCells.TORIC::equals).orElse(code.dimensions() == 1);
    }

    static Optional<String> whyNone(CodeFamily code, boolean noisyMeasurements) {
        if (!isToric(code) && code.bulk().isEmpty()) {
            return Optional.of(
                    "its code is not a stabilizer code with a unit cell, so no order parameter can be found");
        }
        int dimensions = code.bulk().map(UnitCell::dimensions).orElse(1) + (noisyMeasurements ? 1 : 0);
        if (dimensions == 1) {
            return Optional.of("the " + code.name() + " code with perfect measurements is a chain, which never orders");
        }
        return dimensions > 3
                ? Optional.of("its spins have " + dimensions + " dimensions" + (noisyMeasurements ? " with time" : "")
                        + ", and tempering takes 2 or 3")
                : Optional.empty();
    }

    static PauliNoise noise(CodeFamily code, PauliChannel h, PauliChannel v, double q) {
        return isToric(code) && code.dimensions() == 1
                ? new PauliNoise(h, PauliChannel.bitFlip(q), 0)
                : new PauliNoise(h, v, q);
    }
}
