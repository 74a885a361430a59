package nishimori.analysis;

/**
 * What is known of a family of curves beforehand, which says how far their crossing may drift with size.
 *
 * @param noisePower the power of the swept variable to which the probability of an error is about proportional
 * @param strength how many times as far as usual the crossings of this quantity are known to drift
 */
public record DriftAssumptions(SizeKind sizeKind, double noisePower, double strength) {
    /** A failure rate against a probability, at sizes that are probably lengths. */
    public static final DriftAssumptions USUAL = new DriftAssumptions(SizeKind.UNSTATED, 1, 1);

    /** Near its thresholds, the chance that a GKP qubit flips grows about as the cube of σ. */
    private static final double SIGMA_POWER = 3;

    public DriftAssumptions {
        if (!(noisePower > 0 && strength >= 0)) {
            throw new IllegalArgumentException("The power of the noise (" + noisePower
                    + ") must be positive, and the strength of the drift (" + strength + ") must not be negative.");
        }
    }

    /** For a sweep over the variable of this name, such as {@code p} or {@code sigma}. */
    public static DriftAssumptions of(SizeKind sizeKind, String variable) {
        return new DriftAssumptions(sizeKind, variable.equalsIgnoreCase("sigma") ? SIGMA_POWER : 1, 1);
    }

    public DriftAssumptions withStrength(double times) {
        return new DriftAssumptions(sizeKind, noisePower, times);
    }
}
