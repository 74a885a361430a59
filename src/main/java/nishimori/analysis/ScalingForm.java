package nishimori.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import nishimori.analysis.Curve.Point;
import nishimori.analysis.ScalingFit.Misfit;
import nishimori.stats.Estimate;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresOptimizer.Optimum;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.Pair;

/**
 * Least squares for y = f(u) in a window around a crossing, with f a polynomial on some {@link ResponseScale}.
 *
 * <p>Without drift, u = t L^(1/ν). The scaling field t is x − x_c only to first order, and taking it as linear biases a
 * wide window by several errors with no sign in χ². So t = s + λs²/2 + λ²s³/6 with s = ln(x/x_c), which is linear at
 * λ = 1 and logarithmic at λ = 0.
 *
 * <p>With drift, u = t e^ℓ − c (e^ℓ − 1 − ℓ), where ℓ = z/ν + γz² is the logarithm of a curve's steepness, and z that of
 * its size over the sizes' geometric mean. Neighbouring curves then cross at t = c (1 − e^−ℓ). So the <em>pace</em> c is
 * both the relative speed of the crossing as the curves steepen, and the way that it has left to go. That is the slowest
 * approach that scaling allows, since a correction of exponent ω moves the crossing by e^−ℓ L^−ω. Steepness is measured, so
 * none of this depends on how sizes are counted.
 */
final class ScalingForm {
    // The places of the parameters: ln x_c, 1/ν, λ, γ, c, and then the coefficients of f.
    private static final int CENTRE = 0;
    private static final int EXPONENT = 1;
    private static final int BEND = 2;
    private static final int CURVATURE = 3;
    private static final int PACE = 4;
    private static final int POLYNOMIAL = 5;

    private static final int MAX_DEGREE = 3;
    private static final int NARROWEST = 4;

    /** The widths of weak priors around zero, which hold λ and γ where the points cannot. */
    private static final double BEND_PRIOR = 2;

    private static final double CURVATURE_PRIOR = 1;

    /** A point with the logarithms of its noise, and of its size over the sizes' geometric mean. */
    private record PlacedPoint(Point point, double logX, double logSize) {}

    /** The best parameters when only those that are listed as free may move. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Minimum(double[] parameters, List<Integer> free, RealMatrix covariance, Misfit misfit) {
        double covariance(int first, int second) {
            return covariance.getEntry(free.indexOf(first), free.indexOf(second));
        }
    }

    private final List<Integer> sizes;
    private final ResponseScale scale;
    private final List<PlacedPoint> data = new ArrayList<>();
    private final double from;
    private final double to;
    private final int coefficients;

    private ScalingForm(List<Curve> curves, IntToDoubleFunction length, ResponseScale scale) {
        this.scale = scale;
        sizes = curves.stream().map(Curve::size).toList();
        double meanLength = StrictMath.exp(sizes.stream()
                .mapToDouble(size -> StrictMath.log(length.applyAsDouble(size)))
                .average()
                .orElseThrow());
        for (Curve curve : curves) {
            double logSize = StrictMath.log(length.applyAsDouble(curve.size()) / meanLength);
            curve.points().forEach(point -> data.add(new PlacedPoint(point, StrictMath.log(point.x()), logSize)));
        }
        double[] strengths = data.stream()
                .mapToDouble(d -> d.point().x())
                .distinct()
                .sorted()
                .toArray();
        from = strengths[0];
        to = strengths[strengths.length - 1];
        int others = sizes.size() > 2 ? 5 : 4;
        coefficients = 1 + Math.max(1, Math.min(MAX_DEGREE, Math.min(strengths.length - 1, data.size() - others)));
    }

    /**
     * Narrows the window around a first guess until the form fits. A window that only just fits still has a bias of
     * the order of its error, so once one has been rejected, two in a row must pass. If none do, the window is
     * narrowed only as far as that helps.
     *
     * @param curves by ascending size
     */
    static Optional<Solution> near(double guess, List<Curve> curves, IntToDoubleFunction length) {
        List<Curve> usable =
                curves.stream().map(c -> c.keeping(ScalingForm::usable)).toList();
        double[] strengths = usable.stream()
                .flatMap(curve -> curve.points().stream().map(Point::x))
                .distinct()
                .sorted(Comparator.comparingDouble(x -> Math.abs(StrictMath.log(x / guess))))
                .mapToDouble(x -> x)
                .toArray();
        Optional<Solution> found = Optional.empty();
        boolean widerFits = true;
        int fewest = Math.max(3, Math.min(NARROWEST, strengths.length));
        for (int kept = strengths.length; kept >= fewest; kept -= Math.max(1, kept / 5)) {
            Optional<Solution> next = within(Arrays.copyOf(strengths, kept), usable, length, guess);
            boolean fits = next.isPresent() && next.get().misfit().acceptable();
            if (next.isPresent() && (found.isEmpty() || !next.get().knowsLessThan(found.get()))) {
                if (fits && widerFits) {
                    return next;
                }
                found = found.isEmpty()
                                || next.get().misfit().improvesOn(found.get().misfit())
                        ? next
                        : found;
            }
            widerFits = fits;
        }
        return found;
    }

    private static Optional<Solution> within(
            double[] strengths, List<Curve> curves, IntToDoubleFunction length, double guess) {
        Arrays.sort(strengths);
        List<Curve> window = curves.stream()
                .map(curve -> curve.keeping(point -> Arrays.binarySearch(strengths, point.x()) >= 0))
                .filter(curve -> curve.points().size() > 1)
                .toList();
        if (window.size() < 2) {
            return Optional.empty();
        }
        return ResponseScale.candidates(window).stream()
                .flatMap(scale -> new ScalingForm(window, length, scale).solve(guess).stream())
                .min(Comparator.comparingDouble(found -> found.misfit().chiSquared()));
    }

    private static boolean usable(Point point) {
        return point.x() > 0 && point.error() > 0 && (point.trials() == 0 || (point.y() > 0 && point.y() < 1));
    }

    /** The form at its best, without drift and, from three sizes up, with it. */
    final class Solution {
        private final Minimum steady;
        private final Optional<Minimum> drifting;

        private Solution(Minimum steady) {
            this.steady = steady;
            drifting = sizes.size() > 2 ? minimise(steady.parameters(), CURVATURE, PACE) : Optional.empty();
        }

        ScalingFit fit() {
            double threshold = StrictMath.exp(steady.parameters()[CENTRE]);
            double nu = 1 / steady.parameters()[EXPONENT];
            double inflation = steady.misfit().inflation();
            return new ScalingFit(
                    new Estimate(threshold, threshold * Math.sqrt(steady.covariance(CENTRE, CENTRE)) * inflation),
                    new Estimate(nu, nu * nu * Math.sqrt(steady.covariance(EXPONENT, EXPONENT)) * inflation),
                    drifting.map(best -> drift(best, threshold)).orElse(new Estimate(0, Double.POSITIVE_INFINITY)),
                    steady.misfit(),
                    misfit(),
                    sizes,
                    from,
                    to);
        }

        /** The pace c; empty for two sizes, and where the points do not determine it. */
        Optional<Estimate> pace() {
            return drifting.map(best -> new Estimate(
                    best.parameters()[PACE],
                    Math.sqrt(best.covariance(PACE, PACE)) * best.misfit().inflation()));
        }

        /** The standard errors by which the pace exceeds a given one, from the rise in χ² when it is held there. */
        double paceExceeds(double held) {
            Minimum best = drifting.orElseThrow();
            Estimate pace = pace().orElseThrow();
            double[] start = best.parameters().clone();
            start[PACE] = held;
            double byCurvature = (pace.value() - held) / pace.error();
            return minimise(start, CURVATURE)
                    .map(other -> other.misfit().chiSquared() - best.misfit().chiSquared())
                    .map(rise -> Math.sqrt(Math.max(0, rise)) / best.misfit().inflation())
                    .map(errors -> Math.copySign(errors, byCurvature))
                    .orElse(byCurvature);
        }

        private Misfit misfit() {
            return drifting.orElse(steady).misfit();
        }

        /** A narrow window can lose a size, or the means to measure the drift. It then fits well for no good reason. */
        private boolean knowsLessThan(Solution wider) {
            return drifting.isEmpty() && wider.drifting.isPresent();
        }

        private Estimate drift(Minimum best, double threshold) {
            double crossing = StrictMath.exp(best.parameters()[CENTRE]);
            double pace = best.parameters()[PACE];
            // The field lies between linear and logarithmic in x. This takes whichever carries the crossing further.
            double factor = pace < 0 ? 1 + pace : StrictMath.exp(pace);
            double variance =
                    best.covariance(CENTRE, CENTRE) + 2 * best.covariance(CENTRE, PACE) + best.covariance(PACE, PACE);
            double error = Math.sqrt(Math.max(0, variance - steady.covariance(CENTRE, CENTRE)));
            return new Estimate(
                    crossing * factor - threshold,
                    threshold * Math.max(1, factor) * error * best.misfit().inflation());
        }
    }

    /** Empty if the points do not determine a crossing inside the window. */
    private Optional<Solution> solve(double guess) {
        return minimise(start(guess))
                .filter(best -> best.parameters()[CENTRE] > StrictMath.log(from))
                .filter(best -> best.parameters()[CENTRE] < StrictMath.log(to))
                .map(Solution::new);
    }

    /** A straight line through the points that are measured best, with a usual exponent. */
    private double[] start(double guess) {
        double[] start = new double[POLYNOMIAL + coefficients];
        start[CENTRE] = StrictMath.log(guess);
        start[EXPONENT] = 0.8;
        List<Point> straight =
                data.stream().map(d -> scale.straightened(d.point())).toList();
        double usual = straight.stream().mapToDouble(Point::error).sorted().toArray()[straight.size() / 2];
        SimpleRegression line = new SimpleRegression();
        for (int i = 0; i < data.size(); i++) {
            if (straight.get(i).error() <= 3 * usual) {
                line.addData(
                        variable(data.get(i), start, new double[start.length]),
                        straight.get(i).y());
            }
        }
        start[POLYNOMIAL] = line.getIntercept();
        start[POLYNOMIAL + 1] = line.getSlope();
        return start;
    }

    /** Moves x_c, ν, λ, f and the further parameters named. The rest stay as they start. */
    private Optional<Minimum> minimise(double[] start, int... further) {
        List<Integer> free = IntStream.range(0, start.length)
                .filter(k -> k < CURVATURE || k >= POLYNOMIAL || Arrays.binarySearch(further, k) >= 0)
                .boxed()
                .toList();
        int freedom = data.size() + (free.contains(CURVATURE) ? 2 : 1) - free.size();
        if (freedom < 0) {
            return Optional.empty();
        }
        try {
            Optimum optimum = new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(1e-6)
                    .withInitialStepBoundFactor(1)
                    .optimize(new LeastSquaresBuilder()
                            .start(free.stream().mapToDouble(k -> start[k]).toArray())
                            .model(moved -> evaluate(merged(start, free, moved), free))
                            .target(new double[data.size() + 2])
                            .maxEvaluations(300)
                            .maxIterations(150)
                            .build());
            double[] best = merged(start, free, optimum.getPoint());
            RealMatrix covariance = optimum.getCovariances(0);
            boolean sensible = best[EXPONENT] > 0
                    && Double.isFinite(optimum.getCost())
                    && IntStream.range(0, free.size()).allMatch(k -> covariance.getEntry(k, k) > 0);
            Misfit misfit = new Misfit(optimum.getCost() * optimum.getCost(), freedom);
            return sensible ? Optional.of(new Minimum(best, free, covariance, misfit)) : Optional.empty();
        } catch (MathIllegalStateException | MathIllegalArgumentException diverged) {
            return Optional.empty();
        }
    }

    private static double[] merged(double[] start, List<Integer> free, RealVector moved) {
        double[] parameters = start.clone();
        for (int k = 0; k < free.size(); k++) {
            parameters[free.get(k)] = moved.getEntry(k);
        }
        return parameters;
    }

    /** The residuals in standard errors, with those of the priors last, and their derivatives by the free parameters. */
    private Pair<RealVector, RealMatrix> evaluate(double[] at, List<Integer> free) {
        double[] residuals = new double[data.size() + 2];
        double[][] jacobian = new double[residuals.length][free.size()];
        double[] derivatives = new double[at.length];
        for (int i = 0; i < data.size(); i++) {
            ResponseScale.Residual residual = scale.residual(data.get(i).point(), height(data.get(i), at, derivatives));
            residuals[i] = residual.value();
            for (int k = 0; k < free.size(); k++) {
                jacobian[i][k] = residual.slope() * derivatives[free.get(k)];
            }
        }
        residuals[data.size()] = at[BEND] / BEND_PRIOR;
        jacobian[data.size()][BEND] = 1 / BEND_PRIOR;
        if (free.contains(CURVATURE)) {
            residuals[data.size() + 1] = at[CURVATURE] / CURVATURE_PRIOR;
            jacobian[data.size() + 1][CURVATURE] = 1 / CURVATURE_PRIOR;
        }
        return new Pair<>(new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(jacobian, false));
    }

    /** f(u), with its derivatives by all parameters. */
    private double height(PlacedPoint point, double[] at, double[] derivatives) {
        double u = variable(point, at, derivatives);
        double value = 0;
        double slope = 0;
        for (int k = at.length - 1; k >= POLYNOMIAL; k--) {
            slope = slope * u + value;
            value = value * u + at[k];
        }
        for (int k = 0; k < at.length; k++) {
            derivatives[k] = k < POLYNOMIAL ? slope * derivatives[k] : k == POLYNOMIAL ? 1 : derivatives[k - 1] * u;
        }
        return value;
    }

    /** The scaling variable u, with its derivatives by the parameters that precede those of f. */
    private static double variable(PlacedPoint point, double[] at, double[] derivatives) {
        double z = point.logSize();
        double s = point.logX() - at[CENTRE];
        double bent = at[BEND] * s;
        double field = s * (1 + bent / 2 + bent * bent / 6);
        double logSteepness = (at[EXPONENT] + at[CURVATURE] * z) * z;
        double steepness = StrictMath.exp(logSteepness);
        double bySteepness = steepness * field - at[PACE] * (steepness - 1);
        derivatives[CENTRE] = -steepness * (1 + bent + bent * bent / 2);
        derivatives[EXPONENT] = bySteepness * z;
        derivatives[BEND] = steepness * s * s * (0.5 + bent / 3);
        derivatives[CURVATURE] = bySteepness * z * z;
        derivatives[PACE] = 1 + logSteepness - steepness;
        return field * steepness + at[PACE] * derivatives[PACE];
    }
}
