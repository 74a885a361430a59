package nishimori.zne;

import nishimori.input.InputException;

/** The value of an observable at one mean photon number. The error is one standard error, or NaN if there is none. */
public record Observation(double photons, double value, double error) {
    /** Within these limits no power or weighted square in a fit overflows. */
    private static final double PHOTON_RANGE = 1e6;

    private static final double VALUE_RANGE = 1e50;

    public Observation {
        if (!(photons >= 1 / PHOTON_RANGE && photons <= PHOTON_RANGE)) {
            throw new InputException(
                    "a mean photon number of " + photons + " cannot be fitted. Give one from 1e-6 to 1e6.");
        }
        if (!(Math.abs(value) <= VALUE_RANGE)) {
            throw new InputException("the value " + value + " cannot be fitted. Give one from -1e50 to 1e50.");
        }
        if (error < 1 / VALUE_RANGE || error > VALUE_RANGE) {
            throw new InputException("a standard error of " + error + " cannot weight a fit. Give a positive one (1e-50"
                    + " to 1e50), or give no errors at all.");
        }
    }

    public Observation(double photons, double value) {
        this(photons, value, Double.NaN);
    }

    public boolean hasError() {
        return !Double.isNaN(error);
    }

    double weight() {
        return hasError() ? 1 / (error * error) : 1;
    }
}
