package nishimori.model;

/** A one-qubit Pauli operator, up to phase. */
public enum Pauli {
    I,
    X,
    Y,
    Z;

    public static Pauli of(boolean x, boolean z) {
        return x ? (z ? Y : X) : (z ? Z : I);
    }

    public boolean hasX() {
        return this == X || this == Y;
    }

    public boolean hasZ() {
        return this == Z || this == Y;
    }

    public boolean anticommutesWith(Pauli other) {
        return this != I && other != I && this != other;
    }
}
