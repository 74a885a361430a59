package nishimori.model;

/** Error probabilities of one qubit in one round. */
public record PauliChannel(double x, double y, double z) {
    public PauliChannel {
        if (!(x >= 0 && y >= 0 && z >= 0 && x + y + z <= 1 + 1e-12)) {
            throw new IllegalArgumentException("X, Y and Z with probabilities " + x + ", " + y + " and " + z
                    + " are no channel: none may be negative, and their sum is at most 1.");
        }
    }

    public static PauliChannel bitFlip(double p) {
        return new PauliChannel(p, 0, 0);
    }

    public static PauliChannel depolarizing(double p) {
        return new PauliChannel(p / 3, p / 3, p / 3);
    }

    /** Bit flips and phase flips that strike independently. */
    public static PauliChannel independent(double bitFlip, double phaseFlip) {
        return new PauliChannel(bitFlip * (1 - phaseFlip), bitFlip * phaseFlip, phaseFlip * (1 - bitFlip));
    }

    public double probability(Pauli error) {
        return switch (error) {
            case I -> Math.max(0, 1 - x - y - z);
            case X -> x;
            case Y -> y;
            case Z -> z;
        };
    }

    /** The X sector alone: a Y counts as a bit flip, and a Z as nothing. */
    public PauliChannel marginalised() {
        return bitFlip(Math.min(1, x + y));
    }
}
