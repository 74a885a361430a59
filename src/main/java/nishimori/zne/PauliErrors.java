package nishimori.zne;

/** The probabilities of a logical X, Y and Z error in a twirled channel. */
public record PauliErrors(double x, double y, double z) {
    /** Rounding leaves this much in a transfer matrix, so that smaller probabilities cannot be told from 0. */
    private static final double ROUNDING = 1e-14;

    /** The Pauli channel that shrinks the three axes of the Bloch sphere by these factors. */
    static PauliErrors shrinking(double xx, double yy, double zz) {
        return new PauliErrors(
                resolved((1 - yy + (xx - zz)) / 4),
                resolved((1 + yy - (xx + zz)) / 4),
                resolved((1 - yy + (zz - xx)) / 4));
    }

    private static double resolved(double probability) {
        return probability < ROUNDING ? 0 : probability;
    }
}
