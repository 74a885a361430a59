package nishimori.zne;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * A power law fitted to an observable, and the evidence for and against its limit.
 *
 * @param data in rising order of photons
 * @param limit with its bootstrap standard error, which does not see the bias of the model: see {@link #spread()}
 * @param interval the limit, with the central 95% of the bootstrap
 * @param exponent with its bootstrap standard error; NaN for flat data
 */
public record Extrapolation(
        List<Observation> data,
        PowerLaw law,
        Estimate limit,
        Interval interval,
        Estimate exponent,
        List<CrossCheck> crossChecks,
        List<FitFlag> flags) {

    public Extrapolation {
        data = List.copyOf(data);
        crossChecks = List.copyOf(crossChecks);
        flags = flags.stream().distinct().sorted().toList();
    }

    /** The farthest that another window or model moves the limit; NaN if no such check counts. */
    public double spread() {
        return crossChecks.stream()
                .filter(check -> check.model() != CrossCheck.Model.POWER_LAW
                        || check.lowestPhotons() > data.get(0).photons())
                .filter(CrossCheck::counted)
                .mapToDouble(check -> Math.abs(check.limit().value() - limit.value()))
                .max()
                .orElse(Double.NaN);
    }

    /** The quadratic Richardson limit on the window that fixes it best; NaN for flat data. */
    public Estimate richardson() {
        return crossChecks.stream()
                .filter(check -> check.model() == CrossCheck.Model.RICHARDSON_2)
                .map(CrossCheck::limit)
                .min(Comparator.comparingDouble(Estimate::error))
                .orElse(new Estimate(Double.NaN, Double.NaN));
    }

    /** The observation at the highest energy: the best that one has without extrapolating. */
    public Observation highest() {
        return data.get(data.size() - 1);
    }

    /** |y − limit|, which under a true power law falls on a straight line in a log-log plot. */
    public double residual(Observation point) {
        return Math.abs(point.value() - limit.value());
    }

    /** The slope of that line: minus the exponent, under a true power law. */
    public double residualSlope() {
        return residualLine().getSlope();
    }

    /** The R² of that line: 1, under a true power law. */
    public double residualLinearity() {
        return residualLine().getRSquare();
    }

    /** {@code ok}, or the labels of the flags with spaces between them. */
    public String status() {
        return flags.isEmpty() ? "ok" : flags.stream().map(FitFlag::label).collect(Collectors.joining(" "));
    }

    Extrapolation flagged(FitFlag flag, boolean applies) {
        List<FitFlag> more = Stream.concat(flags.stream(), Stream.of(flag)).toList();
        return applies ? new Extrapolation(data, law, limit, interval, exponent, crossChecks, more) : this;
    }

    private SimpleRegression residualLine() {
        SimpleRegression line = new SimpleRegression();
        for (Observation point : data) {
            if (residual(point) > 0 && !flags.contains(FitFlag.FLAT)) {
                line.addData(StrictMath.log(point.photons()), StrictMath.log(residual(point)));
            }
        }
        return line;
    }
}
