package nishimori.analysis;

import nishimori.stats.Interval;

/**
 * One row of {@code thresholds.csv}: an estimate with its 95% interval, or the reason why there is none.
 *
 * @param method {@code tempering} or a decoder's name
 * @param value NaN unless the status is {@link #OK}, as are {@code low} and {@code high}
 * @param nu the correlation-length exponent; NaN where the estimator gives none
 * @param status {@link #OK}, or a few words on why there is no number
 * @param note diagnostics and advice for the report, in whole sentences; may be empty
 */
public record Threshold(
        String model,
        String method,
        String estimator,
        double value,
        double low,
        double high,
        double nu,
        String status,
        String note) {
    public static final String OK = "ok";

    public Threshold {
        if (status.equals(OK) && !(low <= value && value <= high)) {
            throw new IllegalArgumentException(
                    "The threshold " + value + " lies outside its interval, " + low + " to " + high + ".");
        }
    }

    /** An estimate without an exponent or a note. */
    public static Threshold of(String model, String method, String estimator, double value, double low, double high) {
        return new Threshold(model, method, estimator, value, low, high, Double.NaN, OK, "");
    }

    /** The finding that the data give no threshold. */
    public static Threshold none(String model, String method, String estimator, String status) {
        return new Threshold(model, method, estimator, Double.NaN, Double.NaN, Double.NaN, Double.NaN, status, "");
    }

    public boolean ok() {
        return status.equals(OK);
    }

    public Interval interval() {
        return new Interval(value, low, high);
    }

    public Threshold withEstimator(String name) {
        return new Threshold(model, method, name, value, low, high, nu, status, note);
    }

    public Threshold withNu(double exponent) {
        return new Threshold(model, method, estimator, value, low, high, exponent, status, note);
    }

    /** This row with one more sentence in its note. */
    public Threshold withNote(String sentence) {
        return new Threshold(model, method, estimator, value, low, high, nu, status, (note + " " + sentence).strip());
    }
}
