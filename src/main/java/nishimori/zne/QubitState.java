package nishimori.zne;

import nishimori.input.InputException;

/** Any state of one logical qubit, pure or mixed, as its Bloch vector. */
public record QubitState(double x, double y, double z) {
    public static final QubitState ZERO = new QubitState(0, 0, 1);
    public static final QubitState PLUS = new QubitState(1, 0, 0);

    public QubitState {
        if (!(x * x + y * y + z * z <= 1 + 1e-9)) {
            throw new InputException("the Bloch vector (" + x + ", " + y + ", " + z
                    + ") is no state. Scale it to a length of at most 1.");
        }
    }

    /** The expectation of an observable. */
    public double expectation(LogicalPauli observable) {
        return switch (observable) {
            case I -> 1;
            case X -> x;
            case Y -> y;
            case Z -> z;
        };
    }
}
