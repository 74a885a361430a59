package nishimori.zne;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/**
 * Weighted least squares for a {@link PowerLaw} on fixed photon numbers. At a given exponent the fit is linear, so only
 * the exponent is searched: on a grid, which needs no starting guess, and then by Brent's method.
 */
final class PowerLawFitter {
    private static final double LOWEST_EXPONENT = 0.05;
    private static final double HIGHEST_EXPONENT = 20;
    private static final int GRID = 41;

    private final double[] logPhotons;
    private final double[] exponents = new double[GRID];
    private final double[][] gridPowers = new double[GRID][];

    /** A fit and its weighted sum of squared residuals. */
    record FittedLaw(PowerLaw law, double squares) {
        /** Whether the best exponent lies at an end of the search, so that the data have none of their own. */
        boolean atBound() {
            return law.exponent() < LOWEST_EXPONENT * 1.001 || law.exponent() > HIGHEST_EXPONENT / 1.001;
        }
    }

    PowerLawFitter(List<Observation> data) {
        logPhotons = data.stream().mapToDouble(o -> StrictMath.log(o.photons())).toArray();
        Arrays.setAll(
                exponents, k -> LOWEST_EXPONENT * StrictMath.pow(HIGHEST_EXPONENT / LOWEST_EXPONENT, k / (GRID - 1.0)));
        Arrays.setAll(gridPowers, k -> powers(exponents[k]));
    }

    static FittedLaw fit(List<Observation> data) {
        return new PowerLawFitter(data)
                .fit(
                        data.stream().mapToDouble(Observation::value).toArray(),
                        data.stream().mapToDouble(Observation::weight).toArray());
    }

    /** The weight must be positive at three or more different photon numbers. */
    FittedLaw fit(double[] values, double[] weights) {
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < GRID; k++) {
            double squares =
                    linear(exponents[k], gridPowers[k], values, weights).squares();
            if (squares < least) {
                least = squares;
                best = k;
            }
        }
        double exponent = new BrentOptimizer(1e-8, 1e-12)
                .optimize(
                        new UnivariateObjectiveFunction(
                                p -> linear(p, powers(p), values, weights).squares()),
                        new SearchInterval(
                                exponents[Math.max(0, best - 1)],
                                exponents[Math.min(GRID - 1, best + 1)],
                                exponents[best]),
                        GoalType.MINIMIZE,
                        MaxEval.unlimited())
                .getPoint();
        return linear(exponent, powers(exponent), values, weights);
    }

    private double[] powers(double exponent) {
        double[] powers = new double[logPhotons.length];
        Arrays.setAll(powers, i -> StrictMath.exp(-exponent * logPhotons[i]));
        return powers;
    }

    private static FittedLaw linear(double exponent, double[] powers, double[] values, double[] weights) {
        double meanPower = mean(powers, weights);
        double meanValue = mean(values, weights);
        double variance = 0;
        double covariance = 0;
        for (int i = 0; i < values.length; i++) {
            double weighted = weights[i] * (powers[i] - meanPower);
            variance += weighted * (powers[i] - meanPower);
            covariance += weighted * (values[i] - meanValue);
        }
        double amplitude = variance > 0 ? covariance / variance : 0;
        double squares = 0;
        for (int i = 0; i < values.length; i++) {
            double residual = values[i] - meanValue - amplitude * (powers[i] - meanPower);
            squares += weights[i] * residual * residual;
        }
        return new FittedLaw(new PowerLaw(meanValue - amplitude * meanPower, amplitude, exponent), squares);
    }

    static double mean(double[] values, double[] weights) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i];
            total += weights[i];
        }
        return sum / total;
    }
}
