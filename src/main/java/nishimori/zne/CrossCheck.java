package nishimori.zne;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import nishimori.stats.Estimate;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * The limit from one model on one window of the data.
 *
 * @param lowestPhotons where the window starts; it ends at the highest energy
 * @param limit with the standard error of linearised least squares
 * @param counted whether it enters the spread: not if it found no exponent, fits far worse than the main fit, or
 *     differs from it only by its own large noise
 */
public record CrossCheck(Model model, double lowestPhotons, Estimate limit, boolean counted) {
    /** The factor that makes a scatter or an error far larger than another, and a difference significant. */
    private static final double FAR = 3;

    /** A limit, and the root mean square of the weighted residuals around its curve. */
    private record Fitted(Estimate limit, double scatter) {}

    /** Richardson's models are polynomials in 1/n, fitted by least squares. */
    public enum Model {
        POWER_LAW("power-law", 3),
        RICHARDSON_2("richardson-2", 3),
        RICHARDSON_3("richardson-3", 4);

        private final String label;
        private final int terms;

        Model(String label, int terms) {
            this.label = label;
            this.terms = terms;
        }

        public String label() {
            return label;
        }
    }

    /** Each model on all energies, on the upper three quarters and on the upper half. The data are in rising order. */
    static List<CrossCheck> all(List<Observation> data, PowerLaw main) {
        Fitted reference = powerLaw(data, main);
        double[] energies =
                data.stream().mapToDouble(Observation::photons).distinct().toArray();
        List<CrossCheck> checks = new ArrayList<>();
        for (int first : IntStream.of(0, energies.length / 4, energies.length / 2)
                .distinct()
                .toArray()) {
            List<Observation> window =
                    data.stream().filter(o -> o.photons() >= energies[first]).toList();
            for (Model model : Model.values()) {
                if (energies.length - first > model.terms) {
                    checks.add(of(model, window, reference));
                }
            }
        }
        return List.copyOf(checks);
    }

    private static CrossCheck of(Model model, List<Observation> window, Fitted reference) {
        boolean determined = true;
        Fitted fitted;
        if (model == Model.POWER_LAW) {
            PowerLawFitter.FittedLaw fit = PowerLawFitter.fit(window);
            determined = !fit.atBound();
            fitted = powerLaw(window, fit.law());
        } else {
            fitted = intercept(
                    window,
                    ratio -> IntStream.range(0, model.terms)
                            .mapToDouble(power -> StrictMath.pow(ratio, power))
                            .toArray());
        }
        Estimate limit = fitted.limit;
        boolean plausible = determined && fitted.scatter <= FAR * reference.scatter;
        boolean telling = limit.error() <= FAR * reference.limit.error()
                || Math.abs(limit.value() - reference.limit.value()) > FAR * limit.error();
        return new CrossCheck(model, window.get(0).photons(), limit, plausible && telling);
    }

    /** The law's limit, with the error that its derivatives by the three parameters give. */
    private static Fitted powerLaw(List<Observation> window, PowerLaw law) {
        Fitted linearised = intercept(window, ratio -> {
            double power = StrictMath.pow(ratio, law.exponent());
            return new double[] {1, power, power * StrictMath.log(ratio)};
        });
        return new Fitted(new Estimate(law.limit(), linearised.limit.error()), linearised.scatter);
    }

    /** The first coefficient of a linear fit, whose terms are functions of (lowest photon number) / n. */
    private static Fitted intercept(List<Observation> window, DoubleFunction<double[]> terms) {
        RealMatrix design = MatrixUtils.createRealMatrix(window.size(), terms.apply(1).length);
        RealVector values = MatrixUtils.createRealVector(new double[window.size()]);
        for (int i = 0; i < window.size(); i++) {
            Observation point = window.get(i);
            double scale = Math.sqrt(point.weight());
            double[] row = terms.apply(window.get(0).photons() / point.photons());
            design.setRowVector(i, MatrixUtils.createRealVector(row).mapMultiply(scale));
            values.setEntry(i, scale * point.value());
        }
        RealMatrix inverse = new SingularValueDecomposition(design).getSolver().getInverse();
        RealVector coefficients = inverse.operate(values);
        int freedom = window.size() - coefficients.getDimension();
        double scatter = design.operate(coefficients).getDistance(values) / Math.sqrt(freedom);
        double error = (window.get(0).hasError() ? 1 : scatter)
                * inverse.getRowVector(0).getNorm();
        return new Fitted(new Estimate(coefficients.getEntry(0), error), scatter);
    }
}
