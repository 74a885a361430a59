package nishimori.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import nishimori.random.Seed;
import nishimori.stats.Draws;
import nishimori.stats.Interval;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * The x_c and ν at which the curves, binned in (x − x_c) L^(1/ν), have the least variance within bins. It assumes no
 * shape for the master curve. Each size enters a bin with its value at the bin's centre, since raw points would add the
 * slope of the curve to the variance, and would reward bins that hold one point.
 *
 * @param cost the least mean variance
 */
record DataCollapse(Interval threshold, double nu, double cost) {
    private static final int RESAMPLES = 200;
    private static final int BINS = 24;
    private static final double MIN_NU = 0.3;
    private static final double MAX_NU = 5;

    /** The collapse near a fit; empty if its window lacks two curves, or the least variance lies at an edge. */
    static Optional<DataCollapse> of(List<Curve> curves, IntToDoubleFunction length, ScalingFit fit, Seed seed) {
        double centre = fit.threshold().value();
        double reach = reach(curves.get(curves.size() - 1), centre);
        List<Curve> window = curves.stream()
                .map(curve -> curve.keeping(point -> Math.abs(point.x() - centre) <= reach))
                .filter(curve -> curve.points().size() > 1)
                .toList();
        if (window.size() < 2) {
            return Optional.empty();
        }
        PointValuePair best = minimise(window, length, fit);
        double threshold = best.getPoint()[0];
        double nu = best.getPoint()[1];
        double margin = (fit.to() - fit.from()) / 100;
        if (threshold < fit.from() + margin
                || threshold > fit.to() - margin
                || nu < 1.01 * MIN_NU
                || nu > 0.99 * MAX_NU) {
            return Optional.empty();
        }
        Draws draws = new Draws(seed.with("collapse").stream());
        double[] resampled = Stream.generate(
                        () -> window.stream().map(c -> c.resampled(draws)).toList())
                .limit(RESAMPLES)
                .mapToDouble(resample -> minimise(resample, length, fit).getPoint()[0])
                .toArray();
        return Optional.of(new DataCollapse(Interval.percentiles(resampled).around(threshold), nu, best.getValue()));
    }

    /** The scaling variable is linear in x only near the threshold: within a fifth of it, or else four points. */
    private static double reach(Curve largest, double centre) {
        return largest.points().stream()
                .mapToDouble(point -> Math.abs(point.x() - centre))
                .sorted()
                .limit(4)
                .reduce(centre / 5, Math::max);
    }

    private static PointValuePair minimise(List<Curve> curves, IntToDoubleFunction length, ScalingFit fit) {
        double nu = Math.max(2 * MIN_NU, Math.min(MAX_NU / 2, fit.nu().value()));
        return new SimplexOptimizer(new SimpleValueChecker(1e-5, 0, 200))
                .optimize(
                        MaxEval.unlimited(),
                        GoalType.MINIMIZE,
                        new ObjectiveFunction(
                                at -> at[0] < fit.from() || at[0] > fit.to() || at[1] < MIN_NU || at[1] > MAX_NU
                                        ? Double.MAX_VALUE
                                        : cost(curves, length, at[0], at[1])),
                        new InitialGuess(new double[] {fit.threshold().value(), nu}),
                        new NelderMeadSimplex(new double[] {(fit.to() - fit.from()) / 20, 0.2}));
    }

    /** The bins span the smallest size's curve, which is the narrowest once scaled. */
    static double cost(List<Curve> curves, IntToDoubleFunction length, double threshold, double nu) {
        Curve smallest = curves.get(0);
        double[] sum = new double[BINS];
        double[] squares = new double[BINS];
        int[] count = new int[BINS];
        for (Curve curve : curves) {
            double shrink =
                    StrictMath.pow(length.applyAsDouble(smallest.size()) / length.applyAsDouble(curve.size()), 1 / nu);
            for (int bin = 0; bin < BINS; bin++) {
                double centre = smallest.first() + (bin + 0.5) / BINS * (smallest.last() - smallest.first());
                double x = threshold + (centre - threshold) * shrink;
                if (curve.covers(x)) {
                    double y = curve.at(x).y();
                    sum[bin] += y;
                    squares[bin] += y * y;
                    count[bin]++;
                }
            }
        }
        double scatter = 0;
        int values = 0;
        for (int bin = 0; bin < BINS; bin++) {
            if (count[bin] > 1) {
                scatter += squares[bin] - sum[bin] * sum[bin] / count[bin];
                values += count[bin];
            }
        }
        return values == 0 ? Double.MAX_VALUE : scatter / values;
    }
}
