package nishimori.model;

import java.util.Optional;
import nishimori.input.Setting;
import nishimori.model.internal.code.ErrorSector;
import nishimori.model.internal.keys.DefinitionText;
import nishimori.model.internal.keys.LinearRate;

/**
 * A qubit's Pauli noise as a function of p.
 *
 * @param independent whether x and z are separate events, so that a Y is their coincidence and y is zero
 */
record QubitRates(LinearRate x, LinearRate y, LinearRate z, boolean independent) {
    static QubitRates exclusive(LinearRate x, LinearRate y, LinearRate z) {
        return new QubitRates(x, y, z, false);
    }

    /** These rates, with those that a table gives in their place. */
    QubitRates overriddenBy(Setting table) {
        return new QubitRates(
                LinearRate.read(table, "x", x),
                LinearRate.read(table, "y", y),
                LinearRate.read(table, "z", z),
                independent);
    }

    QubitRates marginalised() {
        return exclusive(x.plus(y), LinearRate.ZERO, LinearRate.ZERO);
    }

    PauliChannel at(double p) {
        return independent
                ? PauliChannel.independent(Math.min(1, x.at(p)), Math.min(1, z.at(p)))
                : new PauliChannel(Math.min(1, x.at(p)), Math.min(1, y.at(p)), Math.min(1, z.at(p)));
    }

    LinearRate rate(Pauli error) {
        return switch (error) {
            case I -> throw new IllegalArgumentException("The identity is not an error.");
            case X -> x;
            case Y -> y;
            case Z -> z;
        };
    }

    boolean touches(ErrorSector sector) {
        return !y.isZero() || !(sector == ErrorSector.X ? x : z).isZero();
    }

    boolean dependsOnP() {
        return x.plus(y).plus(z).perP() > 0;
    }

    Optional<String> excess(double p) {
        return independent
                ? x.excess("the rate of bit flips", p).or(() -> z.excess("the rate of phase flips", p))
                : x.plus(y).plus(z).excess("a qubit's total error rate", p);
    }

    DefinitionText definition() {
        DefinitionText keys = new DefinitionText().rate("x", x);
        return (independent ? keys : keys.rate("y", y)).rate("z", z);
    }
}
