package nishimori.analysis.thermo;

/** A mark of the transition in a curve against temperature. */
public enum Signal {
    B3_ZERO(Observable.B3),
    CHI_PEAK(Observable.CHI);

    private final Observable observable;

    Signal(Observable observable) {
        this.observable = observable;
    }

    public Observable observable() {
        return observable;
    }

    /** The temperature of the mark in a curve, or NaN if it is not between the ends. */
    double locate(double[] t, double[] y) {
        return this == B3_ZERO ? hottestZero(t, y) : peak(t, y);
    }

    // B3 is negative in the ordered phase and near 1 far above it, so noise adds zeros only on the cold side.
    private static double hottestZero(double[] t, double[] y) {
        for (int k = y.length - 2; k >= 0; k--) {
            if (y[k] < 0 && y[k + 1] >= 0) {
                return t[k] + (t[k + 1] - t[k]) * y[k] / (y[k] - y[k + 1]);
            }
        }
        return Double.NaN;
    }

    /** The top of the parabola through the highest point and its neighbours. */
    private static double peak(double[] t, double[] y) {
        int k = 0;
        for (int i = 1; i < y.length; i++) {
            k = y[i] > y[k] ? i : k;
        }
        if (k == 0 || k == y.length - 1) {
            return Double.NaN;
        }
        double rise = (y[k] - y[k - 1]) / (t[k] - t[k - 1]);
        double fall = (y[k + 1] - y[k]) / (t[k + 1] - t[k]);
        return (t[k - 1] + t[k]) / 2 + (t[k + 1] - t[k - 1]) / 2 * rise / (rise - fall);
    }
}
