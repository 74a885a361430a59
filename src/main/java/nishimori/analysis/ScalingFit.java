package nishimori.analysis;

import java.util.List;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Gamma;

/**
 * A fit of y = f((x − x_c) L^(1/ν)) to the points from {@code from} to {@code to}. Errors are enlarged by any misfit.
 *
 * @param drift how far the crossing would still move up to infinite size, if its drift dies away slowly; its error is
 *     infinite for two sizes or few points
 * @param corrected the misfit that is left once the crossing may drift
 */
public record ScalingFit(
        Estimate threshold,
        Estimate nu,
        Estimate drift,
        Misfit misfit,
        Misfit corrected,
        List<Integer> sizes,
        double from,
        double to) {
    private static final double ACCEPTABLE = 0.05;
    private static final double GROSS = 1e-3;

    /** The standard errors beyond which a measured drift is taken at its word. */
    private static final double RESOLVED = 2;

    /** A sum of squared residuals and its degrees of freedom. */
    public record Misfit(double chiSquared, int freedom) {
        /** The chance of a misfit this large if the form is right. */
        public double chance() {
            return freedom == 0 ? 1 : Gamma.regularizedGammaQ(freedom / 2.0, chiSquared / 2);
        }

        public boolean acceptable() {
            return chance() >= ACCEPTABLE;
        }

        /** χ² for each degree of freedom, or 1 if that is more. */
        public double scatter() {
            return freedom == 0 ? 1 : Math.max(1, chiSquared / freedom);
        }

        /** Whether the points that a wider window has besides fit clearly worse than those of this one do. */
        boolean improvesOn(Misfit wider) {
            Misfit rest = new Misfit(
                    Math.max(0, wider.chiSquared - chiSquared) / scatter(), Math.max(1, wider.freedom - freedom));
            return !rest.acceptable();
        }

        /** The factor on the errors. Where the misfit itself sets their scale, it does so roughly, as in Student's t. */
        double inflation() {
            double factor = Math.sqrt(scatter());
            return chance() >= GROSS
                    ? factor
                    : factor * new TDistribution(null, freedom).inverseCumulativeProbability(0.975) / Estimate.Z95;
        }
    }

    /** The statistical interval, which holds if the sizes are large enough to scale. */
    public Interval interval() {
        return Interval.normal(threshold.value(), threshold.error());
    }

    /** Whether the crossing moves with size beyond its errors. */
    public boolean drifts() {
        return Math.abs(drift.value()) > RESOLVED * drift.error();
    }
}
