package nishimori.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import nishimori.analysis.Curve.Point;
import nishimori.stats.Estimate;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * Least squares for y = f(t L^(1/ν)) in one window, with f a polynomial. Shares of trials are fitted as log odds, which
 * are much straighter.
 *
 * <p>The scaling field t is x − x_c only to first order, and taking it as linear biases a wide window by several errors
 * with no sign in χ². So t = s + λs²/2 + λ²s³/6 with s = ln(x/x_c), which is linear at λ = 1 and logarithmic at λ = 0.
 * The parameters are x_c, 1/ν, λ and the coefficients of f.
 */
final class ScalingForm {
    private static final int MAX_DEGREE = 3;
    private static final int NONLINEAR = 3;

    /** The width of a weak prior on λ. It is the last residual, and holds λ where a narrow window cannot. */
    private static final double BEND = 2;

    /** Corrections to scaling of order 1/L, in the height and in the slope of f. */
    private static final int CORRECTIONS = 2;

    /** A point, with its size as a share of the largest. */
    private record WeightedPoint(double size, double x, double y, double error, double logSize, double logX) {
        WeightedPoint(double size, double x, double y, double error) {
            this(size, x, y, error, StrictMath.log(size), StrictMath.log(x));
        }
    }

    private final List<Curve> curves;
    private final List<WeightedPoint> data = new ArrayList<>();
    private final double from;
    private final double to;
    private final int parameters;

    /** The curves, by ascending size, must hold only points that are {@link #usable}. */
    ScalingForm(List<Curve> curves) {
        this.curves = curves;
        double largest = curves.get(curves.size() - 1).size();
        for (Curve curve : curves) {
            for (Point p : curve.points()) {
                boolean share = p.trials() > 0;
                double y = share ? StrictMath.log(p.y() / (1 - p.y())) : p.y();
                double error = share ? p.error() / (p.y() * (1 - p.y())) : p.error();
                data.add(new WeightedPoint(curve.size() / largest, p.x(), y, error));
            }
        }
        from = data.stream().mapToDouble(WeightedPoint::x).min().orElseThrow();
        to = data.stream().mapToDouble(WeightedPoint::x).max().orElseThrow();
        int strengths =
                (int) data.stream().mapToDouble(WeightedPoint::x).distinct().count();
        int degree = Math.max(1, Math.min(MAX_DEGREE, Math.min(strengths - 1, data.size() - 4)));
        parameters = NONLINEAR + degree + 1;
    }

    static boolean usable(Point point) {
        return point.x() > 0 && point.error() > 0 && (point.trials() == 0 || (point.y() > 0 && point.y() < 1));
    }

    /** The best fit near a first guess of x_c; empty if the points do not determine one inside the window. */
    Optional<ScalingFit> fit(double guess) {
        if (data.size() < parameters) {
            return Optional.empty();
        }
        try {
            RealVector best = new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(1e-7)
                    .optimize(new LeastSquaresBuilder()
                            .start(start(guess))
                            .model(this::evaluate)
                            .target(new double[data.size() + 1])
                            .maxEvaluations(400)
                            .maxIterations(200)
                            .build())
                    .getPoint();
            boolean sensible = best.getEntry(0) > from && best.getEntry(0) < to && best.getEntry(1) > 0;
            return sensible ? Optional.of(describe(best)) : Optional.empty();
        } catch (MathIllegalStateException | MathIllegalArgumentException diverged) {
            return Optional.empty();
        }
    }

    private RealVector start(double guess) {
        RealVector start = new ArrayRealVector(parameters);
        start.setEntry(0, guess);
        start.setEntry(1, 0.8);
        Pair<RealVector, RealMatrix> flat = evaluate(start);
        RealMatrix powers = flat.getSecond().getSubMatrix(0, data.size(), NONLINEAR, parameters - 1);
        start.setSubVector(NONLINEAR, step(powers, flat.getFirst()));
        return start;
    }

    private ScalingFit describe(RealVector best) {
        Pair<RealVector, RealMatrix> at = evaluate(best);
        RealVector residuals = at.getFirst();
        RealMatrix covariance = covariance(at.getSecond());
        ScalingFit.Misfit misfit = new ScalingFit.Misfit(residuals.dotProduct(residuals), data.size() + 1 - parameters);
        ScalingFit.Misfit corrected = misfit;
        Estimate drift = new Estimate(0, Double.POSITIVE_INFINITY);
        if (curves.size() > 2 && misfit.freedom() >= CORRECTIONS) {
            // One Gauss-Newton step: a full fit of so flat a valley wanders off whenever the data are noisy.
            RealMatrix wider = withCorrections(at.getSecond());
            RealVector step = step(wider, residuals);
            RealVector left = residuals.add(wider.operate(step));
            corrected = new ScalingFit.Misfit(left.dotProduct(left), misfit.freedom() - CORRECTIONS);
            double variance = Math.max(0, covariance(wider).getEntry(0, 0) - covariance.getEntry(0, 0));
            drift = new Estimate(step.getEntry(0), Math.sqrt(variance) * corrected.inflation());
        }
        double nu = 1 / best.getEntry(1);
        return new ScalingFit(
                new Estimate(best.getEntry(0), Math.sqrt(covariance.getEntry(0, 0)) * misfit.inflation()),
                new Estimate(nu, nu * nu * Math.sqrt(covariance.getEntry(1, 1)) * misfit.inflation()),
                drift,
                misfit,
                corrected,
                curves.stream().map(Curve::size).toList(),
                from,
                to);
    }

    /** The residuals in standard errors, and their derivatives by the parameters. */
    private Pair<RealVector, RealMatrix> evaluate(RealVector at) {
        double[] residuals = new double[data.size() + 1];
        double[][] jacobian = new double[data.size() + 1][parameters];
        double logThreshold = StrictMath.log(at.getEntry(0));
        double logWidth = StrictMath.log(to / from);
        for (int i = 0; i < data.size(); i++) {
            WeightedPoint datum = data.get(i);
            double stretch = StrictMath.exp(datum.logSize() * at.getEntry(1)) / logWidth;
            residuals[i] = residual(datum, datum.logX() - logThreshold, stretch, at, jacobian[i]);
        }
        residuals[data.size()] = at.getEntry(2) / BEND;
        jacobian[data.size()][2] = 1 / BEND;
        return new Pair<>(new ArrayRealVector(residuals, false), new Array2DRowRealMatrix(jacobian, false));
    }

    private double residual(WeightedPoint datum, double s, double stretch, RealVector at, double[] derivatives) {
        double bent = at.getEntry(2) * s;

        double u = s * (1 + bent / 2 + bent * bent / 6) * stretch;
        double value = 0;
        double slope = 0;
        for (int k = parameters - 1; k >= NONLINEAR; k--) {
            slope = slope * u + value;
            value = value * u + at.getEntry(k);
        }
        slope /= datum.error();
        derivatives[0] = -slope * stretch * (1 + bent + bent * bent / 2) / at.getEntry(0);
        derivatives[1] = slope * u * datum.logSize();
        derivatives[2] = slope * stretch * s * s * (0.5 + bent / 3);
        derivatives[NONLINEAR] = 1 / datum.error();
        for (int k = NONLINEAR + 1; k < parameters; k++) {
            derivatives[k] = derivatives[k - 1] * u;
        }
        return (value - datum.y()) / datum.error();
    }

    /** Adds the constant and the linear term of f once more, over L. */
    private RealMatrix withCorrections(RealMatrix jacobian) {
        RealMatrix wider = new Array2DRowRealMatrix(data.size() + 1, parameters + CORRECTIONS);
        wider.setSubMatrix(jacobian.getData(), 0, 0);
        for (int i = 0; i < data.size(); i++) {
            for (int k = 0; k < CORRECTIONS; k++) {
                wider.setEntry(
                        i,
                        parameters + k,
                        jacobian.getEntry(i, NONLINEAR + k) / data.get(i).size());
            }
        }
        return wider;
    }

    private static RealVector step(RealMatrix jacobian, RealVector residuals) {
        return new QRDecomposition(jacobian).getSolver().solve(residuals.mapMultiply(-1));
    }

    private static RealMatrix covariance(RealMatrix jacobian) {
        return MatrixUtils.inverse(jacobian.transpose().multiply(jacobian));
    }
}
