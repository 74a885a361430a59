package nishimori.zne;

/** A logical Pauli observable, and so a row or column of a transfer matrix. */
public enum LogicalPauli {
    I(0),
    X(1),
    Y(2),
    Z(3);

    final int index;

    LogicalPauli(int index) {
        this.index = index;
    }
}
