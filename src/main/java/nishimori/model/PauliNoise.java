package nishimori.model;

/**
 * The noise of one round at one strength.
 *
 * @param h the channel of each horizontal qubit
 * @param v the channel of each vertical qubit
 * @param q the probability that a measurement flips
 */
public record PauliNoise(PauliChannel h, PauliChannel v, double q) {
    public PauliNoise {
        if (!(q >= 0 && q <= 1)) {
            throw new IllegalArgumentException("q = " + q + " is not a probability: it must lie from 0 to 1.");
        }
    }

    public static PauliNoise isotropic(PauliChannel channel, double q) {
        return new PauliNoise(channel, channel, q);
    }
}
