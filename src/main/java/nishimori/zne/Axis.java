package nishimori.zne;

/** A logical Pauli observable, and so a row or column of a transfer matrix. */
public enum Axis {
    I(0),
    X(1),
    Y(2),
    Z(3);

    final int index;

    Axis(int index) {
        this.index = index;
    }
}
