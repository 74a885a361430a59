package nishimori.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;
import org.apache.commons.math3.special.Gamma;

/**
 * A fit of y = f((x − x_c) L^(1/ν)) to the points from {@code from} to {@code to}. Errors are enlarged by any misfit.
 *
 * @param drift how far x_c moves when corrections of order 1/L are allowed; its error is infinite for two sizes or few points
 * @param corrected the misfit that those corrections leave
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
    private static final int NARROWEST = 4;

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

        double inflation() {
            return freedom == 0 ? 1 : Math.sqrt(Math.max(1, chiSquared / freedom));
        }
    }

    /**
     * Narrows the window around a first guess until the form fits. A window that only just fits still has a bias of
     * the order of its error, so once one has been rejected, two in a row must pass.
     */
    static Optional<ScalingFit> near(double guess, List<Curve> curves) {
        List<Curve> usable =
                curves.stream().map(c -> c.keeping(ScalingForm::usable)).toList();
        double[] strengths = usable.stream()
                .flatMap(curve -> curve.points().stream().map(Curve.Point::x))
                .distinct()
                .sorted(Comparator.comparingDouble(x -> Math.abs(x - guess)))
                .mapToDouble(x -> x)
                .toArray();
        Optional<ScalingFit> fit = Optional.empty();
        boolean widerFits = true;
        int fewest = Math.max(3, Math.min(NARROWEST, strengths.length));
        for (int kept = strengths.length; kept >= fewest; kept -= Math.max(1, kept / 5)) {
            Optional<ScalingFit> next = within(Arrays.copyOf(strengths, kept), usable, guess);
            boolean fits = next.isPresent() && next.get().corrected().acceptable();
            if (fits && widerFits) {
                return next;
            }
            widerFits = fits;
            fit = next.isPresent() ? next : fit;
        }
        return fit;
    }

    private static Optional<ScalingFit> within(double[] strengths, List<Curve> curves, double guess) {
        Arrays.sort(strengths);
        List<Curve> window = curves.stream()
                .map(curve -> curve.keeping(point -> Arrays.binarySearch(strengths, point.x()) >= 0))
                .filter(curve -> curve.points().size() > 1)
                .toList();
        return window.size() < 2 ? Optional.empty() : new ScalingForm(window).fit(guess);
    }

    /** The statistical interval, which holds if the sizes are large enough to scale. */
    public Interval interval() {
        return Interval.normal(threshold.value(), threshold.error());
    }

    /** Whether the crossing moves with size beyond its errors. */
    public boolean drifts() {
        return Math.abs(drift.value()) > RESOLVED * drift.error();
    }

    /** The threshold at infinite size, if a drift of about {@code strength} times x_c/L² is to be expected. */
    Interval limit(double strength) {
        double logSize = sizes.stream().mapToDouble(StrictMath::log).average().orElseThrow();
        Interval shift = FiniteSizeDrift.plausible(drift, strength * threshold.value() * StrictMath.exp(-2 * logSize));
        double value = threshold.value() + shift.value();
        double noise = Estimate.Z95 * threshold.error();
        return new Interval(
                value,
                value - StrictMath.hypot(noise, shift.value() - shift.low()),
                value + StrictMath.hypot(noise, shift.high() - shift.value()));
    }
}
