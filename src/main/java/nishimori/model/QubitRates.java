package nishimori.model;

import java.util.Optional;
import nishimori.input.Setting;

/**
 * A qubit's Pauli noise as a function of p.
 *
 * @param independent whether x and z are separate events, so that a Y is their coincidence and y is zero
 */
record QubitRates(Rate x, Rate y, Rate z, boolean independent) {
    static QubitRates exclusive(Rate x, Rate y, Rate z) {
        return new QubitRates(x, y, z, false);
    }

    /** These rates, with those that a table gives in their place. */
    QubitRates overriddenBy(Setting table) {
        return new QubitRates(
                Rate.read(table, "x", x), Rate.read(table, "y", y), Rate.read(table, "z", z), independent);
    }

    QubitRates marginalised() {
        return exclusive(x.plus(y), Rate.ZERO, Rate.ZERO);
    }

    PauliChannel at(double p) {
        return independent
                ? PauliChannel.independent(Math.min(1, x.at(p)), Math.min(1, z.at(p)))
                : new PauliChannel(Math.min(1, x.at(p)), Math.min(1, y.at(p)), Math.min(1, z.at(p)));
    }

    Rate rate(Pauli error) {
        return switch (error) {
            case I -> throw new IllegalArgumentException("The identity is not an error.");
            case X -> x;
            case Y -> y;
            case Z -> z;
        };
    }

    boolean touches(Sector sector) {
        return !y.isZero() || !rate(sector.error()).isZero();
    }

    boolean dependsOnP() {
        return x.plus(y).plus(z).perP() > 0;
    }

    Optional<String> excess(double p) {
        return independent
                ? x.excess("the rate of bit flips", p).or(() -> z.excess("the rate of phase flips", p))
                : x.plus(y).plus(z).excess("a qubit's total error rate", p);
    }

    Definition definition() {
        Definition keys = new Definition().rate("x", x);
        return (independent ? keys : keys.rate("y", y)).rate("z", z);
    }
}
