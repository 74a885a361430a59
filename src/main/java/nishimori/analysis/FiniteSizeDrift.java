package nishimori.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;

/**
 * What the sizes that were run say about the crossing at infinite size. {@link ScalingForm} defines the pace.
 *
 * <p>Small codes cross whether or not there is a threshold. Without one, the crossing keeps falling at a steady pace. So
 * a threshold is claimed only where the data rule out such a fall.
 *
 * <p>A drift is measured about ten times less precisely than the crossing itself. To drop it when it is not significant
 * would claim that there is none, and a prior on its strength fails for every code that drifts more. So the interval
 * reaches as far as the measured drift and its whole error could carry the crossing.
 *
 * <p>The calibration suite among the tests measures the coverage that these constants give. Run it after any change.
 */
final class FiniteSizeDrift {
    /** The pace of a crossing that falls as 1/√L, at ν = 3/2. The Bacon-Shor code's falls twice as fast. */
    private static final double ENDLESS_PACE = -0.75;

    /** The standard errors by which that pace must be ruled out. */
    private static final double EVIDENCE = 3;

    /**
     * The range of paces that are taken for a drift towards a threshold. Toric codes of sizes 4 to 12 with faulty
     * measurements, the fastest that we know, have −1/4.
     */
    private static final double FASTEST_FALL = -1.0 / 3;

    private static final double FASTEST_RISE = 0.5;

    /** The lower end of the pace's 95% interval must lie above this. */
    private static final double FASTEST_POSSIBLE_FALL = -0.45;

    /** Where there are other signs of no threshold, this pace must be ruled out. It is that of small Bacon-Shor memories. */
    private static final double SUSPECT_PACE = -0.3;

    /** No known transition has a larger 1/ν. A fit that finds one has made a large drift look like a slow pace. */
    private static final double HIGHEST_EXPONENT = 1.5;

    /** Small sizes are left out only while the rest steepen enough: the largest must be this many times the smallest. */
    private static final double LEAST_SPAN = 1.7;

    /**
     * At a threshold the failure rate is the same at every size, and of order one: 5% to 50% in known codes. Without a
     * threshold, the rate at the crossing dwindles. So a crossing below this rate needs more evidence.
     */
    private static final double LOWEST_RATE = 0.03;

    /** Times x_c/L², the least allowance. A crossing can turn back beyond the sizes run, as the colour code's does. */
    private static final double LEAST_ALLOWANCE = 3;

    enum DriftVerdict {
        /** The crossing comes to rest at a threshold. */
        SETTLES,
        /** It clearly moves, too fast to say where it ends. */
        DRIFTS,
        /** The data are too few to tell. */
        UNRESOLVED
    }

    private final ScalingFit fit;
    private final DriftAssumptions assumptions;
    private final DriftVerdict verdict;

    /** The curves are {@code suspect} if something besides this fit hints that they have no threshold. */
    private FiniteSizeDrift(ScalingForm.Solution solution, DriftAssumptions assumptions, boolean suspect) {
        this.assumptions = assumptions;
        fit = solution.fit();
        double unit = assumptions.noisePower() * Math.max(1, 1 / fit.nu().value() / HIGHEST_EXPONENT);
        verdict = solution.pace()
                .map(pace -> judge(solution, pace, unit, suspect ? SUSPECT_PACE : ENDLESS_PACE))
                .orElse(DriftVerdict.UNRESOLVED);
    }

    /**
     * Leaves out the smallest sizes, one by one, until the rest fit the form and show no drift.
     *
     * @param curves by ascending size
     * @param first the index of the smallest size that clearly crosses a larger one, and {@code crossing} where it does
     */
    static Optional<FiniteSizeDrift> measure(
            List<Curve> curves, int first, double crossing, Curve.Trend trend, DriftAssumptions assumptions) {
        List<Integer> sizes = curves.stream().map(Curve::size).toList();
        IntToDoubleFunction length = assumptions.sizeKind().lengths(sizes);
        double longest = length.applyAsDouble(sizes.get(sizes.size() - 1));
        Optional<FiniteSizeDrift> best = Optional.empty();
        double guess = crossing;
        int smallest = Math.max(0, Math.min(first, curves.size() - 3));
        do {
            // Each size that is left out gives noise another chance to hide a fall.
            boolean retry = smallest > 0 && best.map(FiniteSizeDrift::falls).orElse(true);
            Optional<FiniteSizeDrift> next = ScalingForm.near(guess, curves.subList(smallest, curves.size()), length)
                    .map(solution -> new FiniteSizeDrift(
                            solution,
                            assumptions,
                            retry || (trend == Curve.Trend.RISING && crossesLow(curves, solution.fit()))));
            if (next.isPresent()) {
                best = best.isEmpty() || next.get().supersedes(best.get()) ? next : best;
                if (next.get().isFinal()) {
                    break;
                }
                guess = next.get().fit().threshold().value();
            }
            smallest++;
        } while (curves.size() - smallest >= 3 && longest >= LEAST_SPAN * length.applyAsDouble(sizes.get(smallest)));
        return best;
    }

    private static boolean crossesLow(List<Curve> curves, ScalingFit found) {
        double crossing = found.threshold().value();
        return curves.stream()
                .filter(curve -> found.sizes().contains(curve.size()) && curve.covers(crossing))
                .filter(curve -> curve.points().get(0).trials() > 0)
                .anyMatch(curve -> curve.at(crossing).y() < LOWEST_RATE);
    }

    private static DriftVerdict judge(ScalingForm.Solution solution, Estimate measured, double unit, double endless) {
        Interval pace = Interval.normal(unit * measured.value(), unit * measured.error());
        if (pace.value() < Math.max(FASTEST_FALL, endless) || pace.value() > FASTEST_RISE) {
            return pace.contains(0) ? DriftVerdict.UNRESOLVED : DriftVerdict.DRIFTS;
        }
        return pace.low() > FASTEST_POSSIBLE_FALL && solution.paceExceeds(endless / unit) > EVIDENCE
                ? DriftVerdict.SETTLES
                : DriftVerdict.UNRESOLVED;
    }

    DriftVerdict verdict() {
        return verdict;
    }

    ScalingFit fit() {
        return fit;
    }

    /** Whether the crossing falls, and may do so without end. */
    private boolean falls() {
        return verdict != DriftVerdict.SETTLES && fit.drift().value() <= 0;
    }

    /** Whether nothing is to be gained by leaving out the smallest size. */
    private boolean isFinal() {
        return verdict == DriftVerdict.SETTLES && fit.corrected().acceptable() && !fit.drifts();
    }

    /** Larger sizes have the last word, if they have a clear one. Of two sound fits that settle, the sharper counts. */
    private boolean supersedes(FiniteSizeDrift withSmaller) {
        if (verdict == DriftVerdict.UNRESOLVED) {
            return false;
        }
        if (verdict == DriftVerdict.SETTLES && withSmaller.falls()) {
            return fit.corrected().acceptable()
                    || fit.corrected().scatter() < withSmaller.fit.corrected().scatter();
        }
        return verdict == DriftVerdict.DRIFTS
                || withSmaller.verdict != DriftVerdict.SETTLES
                || !withSmaller.fit.corrected().acceptable()
                || reach() < withSmaller.reach();
    }

    /** The most by which the crossing may still move, up or down. */
    private double reach() {
        return Math.abs(fit.drift().value()) + Estimate.Z95 * fit.drift().error();
    }

    /**
     * The interval of the threshold at infinite size. It holds the crossing itself, for a drift that dies away at once,
     * and the limit of the slowest drift, each with its error.
     *
     * @param crossing that of the largest sizes that agree with each other
     * @param length the geometric mean of the lengths of the sizes in the fit
     */
    Interval limit(Estimate crossing, double length) {
        double allowance = assumptions.strength() * LEAST_ALLOWANCE / (assumptions.noisePower() * length * length);
        double near = allowance * crossing.value() + Estimate.Z95 * crossing.error();
        Interval slowest = Interval.normal(
                fit.threshold().value() + fit.drift().value(),
                StrictMath.hypot(fit.drift().error(), crossing.error()));
        Interval both =
                new Interval(crossing.value(), crossing.value() - near, crossing.value() + near).spanning(slowest);
        return new Interval(both.value(), Math.max(0, both.low()), both.high());
    }
}
