package nishimori.report;

import java.util.List;

/** An axis of a figure. A limit that is NaN follows the data. */
public record Axis(String label, boolean logarithmic, double min, double max, List<String> categories) {
    public Axis {
        categories = List.copyOf(categories);
    }

    public static Axis linear(String label) {
        return new Axis(label, false, Double.NaN, Double.NaN, List.of());
    }

    /** Values of zero or less are left out; an error bar that reaches them runs to the edge. */
    public static Axis log(String label) {
        return new Axis(label, true, Double.NaN, Double.NaN, List.of());
    }

    /** Names at the positions 0, 1, 2 and so on. */
    public static Axis categories(String label, List<String> names) {
        return new Axis(label, false, -0.5, names.size() - 0.5, names);
    }

    public Axis between(double from, double to) {
        return new Axis(label, logarithmic, from, to, categories);
    }

    boolean shows(double value) {
        return Double.isFinite(value) && (!logarithmic || value > 0);
    }

    /** The value on the scale where this axis is even. */
    double straighten(double value) {
        return logarithmic ? Math.log10(Math.max(value, Double.MIN_NORMAL)) : value;
    }

    /** With both limits set, so that these values fit with a {@code margin}, as a share of their range. */
    Axis fitted(double[] values, double margin) {
        double from = Double.POSITIVE_INFINITY;
        double to = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (shows(value)) {
                from = Math.min(from, straighten(value));
                to = Math.max(to, straighten(value));
            }
        }
        from = shows(min) ? straighten(min) : from;
        to = shows(max) ? straighten(max) : to;
        if (!(to - from > 1e-9 * Math.abs(from))) {
            double centre = Double.isFinite(from) ? from : Double.isFinite(to) ? to : 0;
            double half = logarithmic || centre == 0 ? 0.5 : 0.1 * Math.abs(centre);
            return between(bend(centre - half), bend(centre + half));
        }
        double pad = margin * (to - from);
        return between(shows(min) ? min : bend(from - pad), shows(max) ? max : bend(to + pad));
    }

    private double bend(double straight) {
        return logarithmic ? Math.pow(10, straight) : straight;
    }
}
