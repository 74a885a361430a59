package nishimori.model;

/** One half of a CSS code, named after the errors that it detects: the X sector holds the Z checks. */
enum Sector {
    X,
    Z;

    Pauli error() {
        return this == X ? Pauli.X : Pauli.Z;
    }

    boolean sees(Pauli error) {
        return this == X ? error.hasX() : error.hasZ();
    }
}
