package nishimori.internal;

/** Arithmetic on the probabilities of independent events. */
public final class Probabilities {
    private Probabilities() {}

    /**
     * The probability that exactly one of two independent events happens. Stored results depend on its rounding, so the
     * expression must keep this form.
     */
    public static double xor(double p, double q) {
        return p * (1 - q) + q * (1 - p);
    }
}
