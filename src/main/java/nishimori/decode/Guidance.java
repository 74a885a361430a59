package nishimori.decode;

/**
 * The factor by which guided matching multiplies the distance between two events: a linear function of their
 * separation, clamped from {@code low} to {@code high}. It is the model of LiDMaS+.
 */
public record Guidance(
        double bias, double manhattan, double dx, double dy, double nearBoundary, double low, double high) {
    /** The largest size of any coefficient. */
    static final double LIMIT = 1e6;

    public Guidance {
        for (double coefficient : new double[] {bias, manhattan, dx, dy, nearBoundary, low, high}) {
            if (!(Math.abs(coefficient) <= LIMIT)) {
                throw new IllegalArgumentException("The coefficient " + coefficient + " is beyond " + LIMIT + ".");
            }
        }
        if (low < 0 || high < low) {
            throw new IllegalArgumentException("The clamp [" + low + ", " + high + "] must rise from 0 or more.");
        }
    }

    /** The factor for two events that lie this many steps apart: in all, and in x and y. */
    double factor(double steps, double x, double y, boolean near) {
        double linear = bias + manhattan * steps + dx * x + dy * y + (near ? nearBoundary : 0);
        return Math.min(high, Math.max(low, linear));
    }

    double[] coefficients() {
        return new double[] {bias, manhattan, dx, dy, nearBoundary, low, high};
    }
}
