package nishimori.model.internal.gkp;

import org.apache.commons.math3.special.Erf;

/** A Gaussian shift of one quadrature. Rounded to a multiple of √π, it flips the qubit when the multiple is odd. */
public record GaussianShift(double sigma) {
    static final double SPACING = Math.sqrt(Math.PI);

    private static final double NEGLIGIBLE = 1e-17;

    /** The probability of a flip: the tails beyond ½ spacing, less those beyond 3/2, plus those beyond 5/2, ... */
    public double flipRate() {
        double sum = 0;
        for (int k = 0; ; k++) {
            double tails = Erf.erfc((k + 0.5) * SPACING / (sigma * Math.sqrt(2)));
            if (tails <= NEGLIGIBLE * sum) {
                return Math.min(0.5, sum);
            }
            sum += k % 2 == 0 ? tails : -tails;
        }
    }

    /** The probability of a flip, given what is left of the shift after rounding. */
    public double flipRate(double remainder) {
        // Shifts that leave this remainder, with weights relative to the smallest. Each step out multiplies the ratio
        // of neighbours by the same factor, so two exponentials give all the terms.
        double scale = -1 / (2 * sigma * sigma);
        double inward = StrictMath.exp(scale * (Math.PI - 2 * SPACING * remainder));
        double outward = StrictMath.exp(scale * (Math.PI + 2 * SPACING * remainder));
        double factor = inward * outward;
        double below = inward;
        double above = outward;
        double even = 1;
        double odd = 0;
        for (int k = 1; below + above > NEGLIGIBLE * odd; k++) {
            if (k % 2 == 0) {
                even += below + above;
            } else {
                odd += below + above;
            }
            inward *= factor;
            outward *= factor;
            below *= inward;
            above *= outward;
        }
        return Math.min(0.5, odd / (even + odd));
    }
}
