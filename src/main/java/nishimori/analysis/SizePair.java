package nishimori.analysis;

import java.util.Arrays;
import java.util.List;
import nishimori.analysis.Curve.Point;
import nishimori.analysis.Curve.Trend;

/** How much worse the larger of two sizes does at each x. It is negative below a threshold, and positive above. */
final class SizePair {
    static final String TOO_FEW_POINTS = "too few points";
    static final String NO_CROSSING = "no crossing";
    static final String PLATEAU = "plateau";

    /** The standard errors by which a stretch of points must differ from zero before its sign is believed. */
    private static final double EVIDENCE = 2.5;

    private final double[] x;
    private final double[] difference;
    private final double[] score;

    /** The number of points that lie below the best division into a negative and a positive side. */
    private final int split;

    SizePair(Curve small, Curve large, Trend trend) {
        List<Point> shared =
                large.points().stream().filter(p -> small.covers(p.x())).toList();
        x = new double[shared.size()];
        difference = new double[x.length];
        score = new double[x.length];
        int best = 0;
        double sum = 0;
        double least = 0;
        for (int i = 0; i < x.length; i++) {
            Point own = shared.get(i);
            Point other = small.at(own.x());
            x[i] = own.x();
            difference[i] = trend == Trend.RISING ? own.y() - other.y() : other.y() - own.y();
            double error = Math.sqrt(own.error() * own.error() + other.error() * other.error());
            score[i] = error > 0 ? difference[i] / error : 0;
            sum += score[i];
            if (sum < least) {
                least = sum;
                best = i + 1;
            }
        }
        split = best;
    }

    /** Where the effect changes from negative to positive, by linear interpolation; NaN if it never does. */
    double crossing() {
        int above = split;
        while (above < x.length && score[above] <= 0) {
            above++;
        }
        if (split == 0 || above == x.length) {
            return Double.NaN;
        }
        int below = split - 1;
        return x[below] + (x[above] - x[below]) * difference[below] / (difference[below] - difference[above]);
    }

    /** {@link Threshold#OK} only if both signs are seen beyond their errors, and in the right order. */
    String status() {
        if (x.length < 2) {
            return TOO_FEW_POINTS;
        }
        if (shows(-1, 0, split) && shows(1, split, x.length)) {
            return Threshold.OK;
        }
        return helps() || hurts() ? NO_CROSSING : PLATEAU;
    }

    /** Whether one size is the better beyond doubt, and the curves do not even touch. */
    boolean rulesOutCrossing() {
        return status().equals(NO_CROSSING) && Double.isNaN(crossing());
    }

    /** Whether it has the wrong sign, beyond doubt, on one side of a crossing that other sizes show. */
    boolean disputes(double crossing) {
        int below = (int) Arrays.stream(x).filter(value -> value <= crossing).count();
        return shows(1, 0, below) || shows(-1, below, x.length);
    }

    /** Whether it both disputes that crossing and has none. Two close sizes often fail to touch by mere chance. */
    boolean contradicts(double crossing) {
        return rulesOutCrossing() && disputes(crossing);
    }

    /** What to do about a status other than {@code ok}. */
    String advice() {
        if (x.length < 2) {
            return "The sizes share fewer than two points. Sweep them over the same window.";
        }
        if (helps() && hurts()) {
            return "The larger size is worse at weak noise and better at strong noise, which is no threshold.";
        }
        if (helps()) {
            return "The larger size is nowhere clearly worse, so a threshold would lie near or above the window's"
                    + " upper end. Sweep stronger noise.";
        }
        if (hurts()) {
            return "The larger size is nowhere clearly better, so a threshold, if there is one, lies near or below"
                    + " the window's lower end.";
        }
        return "The sizes do not differ beyond their errors anywhere. Gather more data, or widen the window.";
    }

    private boolean helps() {
        return shows(-1, 0, x.length);
    }

    private boolean hurts() {
        return shows(1, 0, x.length);
    }

    /** Tries every stretch of up to eight points, and longer ones in lengths that grow by a quarter. */
    private boolean shows(int sign, int from, int to) {
        double[] sums = new double[to - from + 1];
        for (int i = from; i < to; i++) {
            sums[i - from + 1] = sums[i - from] + sign * score[i];
        }
        for (int length = 1; length < sums.length; length += Math.max(1, length / 4)) {
            for (int end = length; end < sums.length; end++) {
                if (sums[end] - sums[end - length] > EVIDENCE * Math.sqrt(length)) {
                    return true;
                }
            }
        }
        return false;
    }
}
