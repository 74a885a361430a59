package nishimori.stats;

/** A measured value and one standard error. The error is NaN where the data cannot give one. */
public record Estimate(double value, double error) {
    /** The number of standard errors on each side of a normal 95% interval. */
    public static final double Z95 = 1.959963984540054;
}
