package nishimori.analysis.decoding;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import nishimori.analysis.Curve;
import nishimori.analysis.Remedy;
import nishimori.analysis.ScalingFit;
import nishimori.analysis.Threshold;
import nishimori.random.Seed;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;

/**
 * Decides where a threshold search spends its next shots. It first halves every step over which the failure rate leaps,
 * then gives ever more shots to five points around the crossing. Each decision depends on the counts alone, so that a
 * search can be replayed from stored results.
 */
public final class Search {
    private static final int FIRST_POINTS = 9;
    private static final double LEAP = 0.15;

    /** A steep curve can rise from nothing to its crossing within one step, and so hide where larger sizes help. */
    private static final double LEAP_FACTOR = 4;

    /** Points lie on a lattice of this many steps over the range, so that stages and decoders come back to them. */
    private static final int LATTICE = 1 << 14;

    /** A refusal that more shots should not change must outlast this many raises of the shots. */
    private static final int PATIENCE = 3;

    /** Once noise makes no more than this share of the interval, more shots are futile. */
    private static final double FUTILE = 1.0 / 3;

    /** Why a search has ended. */
    public enum End {
        PRECISION,
        BUDGET,
        /** More shots would not help: it takes larger sizes, or more effort where the search {@link #needsEffort}. */
        SIZES,
        NO_CROSSING
    }

    /**
     * What is asked of a search.
     *
     * @param precision the half-width of the default interval, in the unit of the swept variable
     * @param budget the most shots over all sizes and points
     */
    public record Goal(double precision, long budget) {}

    private final Goal goal;
    private final int sizes;
    private final double from;
    private final double to;
    private final NavigableMap<Double, Long> plan = new TreeMap<>();
    private long level;
    private int refusals;
    private boolean needsEffort;
    private Optional<End> end = Optional.empty();

    /** Starts from the given values, at least two, with so many shots at each for each size. */
    public Search(Goal goal, List<Double> values, int sizes, long shots) {
        this.goal = goal;
        this.sizes = sizes;
        from = Collections.min(values);
        to = Collections.max(values);
        level = shots;
        values.forEach(value -> plan.put(value, shots));
        for (int i = 1; values.size() < 5 && i < FIRST_POINTS - 1; i++) {
            plan.put(onLattice((long) i * LATTICE / (FIRST_POINTS - 1)), shots);
        }
    }

    /** The shots that each size should have by now, at each value. */
    public NavigableMap<Double, Long> plan() {
        return Collections.unmodifiableNavigableMap(new TreeMap<>(plan));
    }

    public long plannedShots() {
        return sizes * plan.values().stream().mapToLong(n -> n).sum();
    }

    public Optional<End> end() {
        return end;
    }

    /** Whether it has ended because the bounds of {@code optimal} lie too far apart. */
    public boolean needsEffort() {
        return needsEffort && end.equals(Optional.of(End.SIZES));
    }

    /** Takes one decoder's rates for the whole plan, and then either extends the plan or ends. */
    public void advance(List<Rate> rates) {
        advance(new Sweep("", "p", rates, Map.of()));
    }

    /** The same, for a sweep of one decoder. The search judges the very estimate that the sweep's report will give. */
    public void advance(Sweep sweep) {
        String decoder = sweep.decoders().get(0);
        List<Curve> curves = sweep.curves(decoder, Rate::onCurve);
        Curve largest = curves.get(curves.size() - 1);
        List<Double> midpoints = midpointsOfLeaps(largest, rate -> rate + LEAP);
        if (!midpoints.isEmpty()) {
            extend(midpoints);
            return;
        }
        RateAnalyses analyses = RateAnalyses.of(sweep, decoder, Seed.of(0));
        List<ScalingFit> fits =
                analyses.each().stream().flatMap(bound -> bound.fit().stream()).toList();
        if (fits.size() < analyses.each().size()) {
            seekCrossing(analyses, largest);
            return;
        }
        end = endWithCrossing(analyses, fits);
        if (end.isEmpty()) {
            Interval crossing =
                    fits.get(0).interval().spanning(fits.get(fits.size() - 1).interval());
            level = raised(level);
            extend(around((crossing.low() + crossing.high()) / 2, crossing.halfWidth(), largest));
        }
    }

    /** Sizes that do not differ yet may do so with more shots. Only a clear sign of no crossing ends the search early. */
    private void seekCrossing(RateAnalyses analyses, Curve largest) {
        List<Double> foot = midpointsOfLeaps(largest, rate -> rate * LEAP_FACTOR);
        needsEffort = analyses.needsEffort();
        boolean outside =
                analyses.each().stream().anyMatch(bound -> bound.fit().isEmpty() && bound.remedy() != Remedy.MORE_DATA);
        if (!foot.isEmpty()) {
            extend(foot);
        } else if (outside && refusals++ >= PATIENCE) {
            end = Optional.of(needsEffort ? End.SIZES : End.NO_CROSSING);
        } else {
            level = raised(level);
            extend(List.copyOf(plan.keySet()));
        }
    }

    private Optional<End> endWithCrossing(RateAnalyses analyses, List<ScalingFit> fits) {
        Threshold estimate = analyses.estimate();
        if (!estimate.ok()) {
            needsEffort = analyses.needsEffort();
            boolean refused = analyses.each().stream().anyMatch(bound -> bound.remedy() == Remedy.LARGER_SIZES);
            // Two sizes never give a threshold, but their crossing can still be placed as well as was asked.
            boolean placed = sizes > 2 || fits.get(0).interval().halfWidth() <= goal.precision();
            return refused && placed && refusals++ >= PATIENCE ? Optional.of(End.SIZES) : Optional.empty();
        }
        double halfWidth = estimate.interval().halfWidth();
        if (halfWidth <= goal.precision()) {
            return Optional.of(End.PRECISION);
        }
        double gap = analyses.lower().estimate().value()
                - analyses.upper().estimate().value();
        needsEffort = gap > halfWidth / 2;
        double noise = fits.stream().mapToDouble(Search::noise).max().orElseThrow();
        boolean futile = noise <= FUTILE * halfWidth && halfWidth - noise / 2 > goal.precision();
        return futile ? Optional.of(End.SIZES) : Optional.empty();
    }

    /** The part of the half-width that more shots would remove. A misfit keeps its part, whatever the shots. */
    private static double noise(ScalingFit fit) {
        return Estimate.Z95 * fit.drift().error() / Math.sqrt(fit.corrected().scatter());
    }

    /** The midpoints of the steps that end clearly above the ceiling of their first rate. */
    private List<Double> midpointsOfLeaps(Curve curve, DoubleUnaryOperator ceiling) {
        List<Double> midpoints = new ArrayList<>();
        for (int i = 1; i < curve.points().size(); i++) {
            Curve.Point left = curve.points().get(i - 1);
            Curve.Point right = curve.points().get(i);
            double middle = onLattice(Math.round(position((left.x() + right.x()) / 2)));
            boolean leaps = right.y() > ceiling.applyAsDouble(left.y()) + 2 * (left.error() + right.error());
            if (leaps && left.x() < middle && middle < right.x()) {
                midpoints.add(middle);
            }
        }
        return midpoints;
    }

    /** The points reach about to where the largest size's rate has changed by a third: far enough to fix the slopes. */
    private List<Double> around(double centre, double doubt, Curve largest) {
        double reach = Math.min((to - from) / 2, Math.max(doubt, width(largest.points(), centre)));
        long step = Long.highestOneBit(Math.max(1, Math.round(0.7 * reach / (to - from) * LATTICE)));
        long middle = Math.round(position(centre) / step) * step;
        List<Double> values = new ArrayList<>();
        for (long at = middle - 2 * step; at <= middle + 2 * step; at += step) {
            values.add(onLattice(Math.max(0, Math.min(LATTICE, at))));
        }
        return values.stream().distinct().toList();
    }

    /** The change in noise that changes a rate by a third, from its slope just below the centre. */
    private static double width(List<Curve.Point> points, double centre) {
        int above = 1;
        while (above < points.size() - 1 && points.get(above).x() < centre) {
            above++;
        }
        Curve.Point right = points.get(above);
        int below = above - 1;
        while (below > 0 && points.get(below).y() > right.y() / 1.5) {
            below--;
        }
        double slope = (right.y() - points.get(below).y())
                / (right.x() - points.get(below).x());
        return slope > 0 ? right.y() / (3 * slope) : Double.POSITIVE_INFINITY;
    }

    /** Brings the values up to the present level, or as near as the budget allows. */
    private void extend(List<Double> values) {
        long left = (goal.budget() - plannedShots()) / sizes;
        long have = values.stream().mapToLong(v -> plan.getOrDefault(v, 0L)).sum();
        long most =
                values.stream().mapToLong(v -> plan.getOrDefault(v, 0L)).max().orElseThrow();
        long affordable = Math.min(level, (left + have) / values.size());
        if (affordable < level && affordable < most + level / 10 + 1) {
            end = Optional.of(End.BUDGET);
        } else {
            values.forEach(value -> plan.merge(value, affordable, Math::max));
        }
    }

    /** The next of 1, 2, 5, 10, 20 and so on that is at least half as much again. */
    private static long raised(long shots) {
        for (long decade = 1; ; decade *= 10) {
            for (int digit : new int[] {1, 2, 5}) {
                if (2L * digit * decade >= 3 * shots) {
                    return digit * decade;
                }
            }
        }
    }

    private double position(double value) {
        return (value - from) / (to - from) * LATTICE;
    }

    private double onLattice(long position) {
        if (position == 0 || position == LATTICE) {
            return position == 0 ? from : to;
        }
        return BigDecimal.valueOf(from + (to - from) * position / LATTICE)
                .round(new MathContext(7))
                .doubleValue();
    }
}
