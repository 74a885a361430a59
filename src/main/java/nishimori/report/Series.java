package nishimori.report;

import java.util.List;

/**
 * Points drawn in one style.
 *
 * @param label its entry in the legend; none if empty
 * @param colour an index into the palette, which also picks the marker; negative for the figure's next one
 */
public record Series(String label, Style style, List<Point> points, int colour) {
    /** The place of black among the colours. */
    public static final int BLACK = 6;

    /** How the points are drawn. */
    public enum Style {
        POINTS,
        CURVE,
        LINE,
        DASHED,
        BAND,
        BARS
    }

    public Series {
        points = List.copyOf(points);
    }

    /** Markers with error bars. */
    public static Series points(String label, List<Point> points) {
        return new Series(label, Style.POINTS, points, -1);
    }

    /** Markers with error bars, joined by a line. */
    public static Series curve(String label, List<Point> points) {
        return new Series(label, Style.CURVE, points, -1);
    }

    public static Series line(String label, List<Point> points) {
        return new Series(label, Style.LINE, points, -1);
    }

    public static Series dashed(String label, List<Point> points) {
        return new Series(label, Style.DASHED, points, -1);
    }

    /** A line, with the intervals on y shaded. */
    public static Series band(String label, List<Point> points) {
        return new Series(label, Style.BAND, points, -1);
    }

    /** Bars up from zero, each as wide as its interval on x, or 0.8 without one. */
    public static Series bars(String label, List<Point> points) {
        return new Series(label, Style.BARS, points, -1);
    }

    /** In a fixed colour, so that a fit can match its data, or a size look the same in every figure. */
    public Series coloured(int index) {
        return new Series(label, style, points, index);
    }
}
