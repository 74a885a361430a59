package nishimori.analysis;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import nishimori.stats.Draws;

/** A quantity measured at one size against the noise strength x, with independent errors. Sorted by x. */
public record Curve(int size, List<Point> points) {
    private static final Comparator<Point> BY_X = Comparator.comparingDouble(Point::x);

    /** How the quantity changes as the noise grows. Beyond a threshold, larger sizes have gone further that way. */
    public enum Trend {
        /** As a failure rate does. */
        RISING,
        /** As a Binder ratio does. */
        FALLING
    }

    /**
     * A value and its standard error.
     *
     * @param trials the number of trials if y is the share that were hits, and otherwise 0
     */
    public record Point(double x, double y, double error, long trials) {
        public Point(double x, double y, double error) {
            this(x, y, error, 0);
        }

        /** A share of trials. The error is that of one more hit and one more miss, so that it is never zero. */
        public static Point counted(double x, double hits, long trials) {
            double padded = (hits + 1) / (trials + 2.0);
            return new Point(x, hits / trials, Math.sqrt(padded * (1 - padded) / trials), trials);
        }

        /** A probability that is known exactly. A fit needs weights, so it counts as the share of a billion trials. */
        public static Point exact(double x, double probability) {
            return counted(x, probability * 1e9, 1_000_000_000);
        }

        Point resampled(Draws draws) {
            return trials > 0
                    ? counted(x, (double) draws.binomial(trials, y), trials)
                    : new Point(x, y + error * draws.normal(), error);
        }
    }

    /** Points without a finite value and error say nothing, and are left out. */
    public Curve {
        points = points.stream()
                .filter(point -> Double.isFinite(point.y()) && Double.isFinite(point.error()))
                .sorted(BY_X)
                .toList();
        for (int i = 1; i < points.size(); i++) {
            if (points.get(i).x() == points.get(i - 1).x()) {
                throw new IllegalArgumentException(
                        "Size " + size + " has two points at " + points.get(i).x() + ". Pool them.");
            }
        }
    }

    double first() {
        return points.get(0).x();
    }

    double last() {
        return points.get(points.size() - 1).x();
    }

    boolean covers(double x) {
        return !points.isEmpty() && first() <= x && x <= last();
    }

    /** The point at an x that this curve covers, by linear interpolation. */
    Point at(double x) {
        int found = Collections.binarySearch(points, new Point(x, 0, 0), BY_X);
        if (found >= 0) {
            return points.get(found);
        }
        int next = -found - 1;
        Point right = points.get(next);
        Point left = points.get(next - 1);
        double share = (x - left.x()) / (right.x() - left.x());
        return new Point(
                x, left.y() + share * (right.y() - left.y()), left.error() + share * (right.error() - left.error()));
    }

    Curve keeping(Predicate<Point> wanted) {
        return new Curve(size, points.stream().filter(wanted).toList());
    }

    Curve resampled(Draws draws) {
        return new Curve(size, points.stream().map(p -> p.resampled(draws)).toList());
    }
}
