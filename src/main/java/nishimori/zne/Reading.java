package nishimori.zne;

/**
 * A {@link Quantity} under one channel.
 *
 * @param value conditional on survival in the codespace
 * @param weight the probability of that; NaN for the Haar average, which spans many states
 * @param samplingError one standard error from the finite Haar ensemble; 0 for the other quantities
 */
public record Reading(double value, double weight, double samplingError) {
    /** The expectation in which a leaked state counts as 0. */
    public double leakAware() {
        return value * weight;
    }
}
