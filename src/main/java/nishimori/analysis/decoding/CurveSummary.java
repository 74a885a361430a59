package nishimori.analysis.decoding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import nishimori.stats.Interval;

/**
 * One decoder's curve at one size in a few numbers, over the points that all decoders share.
 *
 * @param area under the curve, by the trapezoid rule
 * @param seconds the mean decoding time per shot; NaN where unknown
 */
public record CurveSummary(String decoder, int size, int points, Interval mean, Interval area, double seconds) {
    public static List<CurveSummary> of(Sweep sweep) {
        List<CurveSummary> summaries = new ArrayList<>();
        for (int size : sweep.sizes()) {
            List<String> present = sweep.decoders().stream()
                    .filter(name -> !sweep.rates(name, size).isEmpty())
                    .toList();
            List<SweepPoint> points = sweep.sharedPoints(present, size);
            for (String decoder : points.isEmpty() ? List.<String>of() : present) {
                summaries.add(of(points.stream()
                        .map(point -> sweep.find(decoder, point).orElseThrow())
                        .toList()));
            }
        }
        return summaries;
    }

    /** Whether its time is known, and no other of its size is both as fast and as accurate, and better in one. */
    public boolean isOnFront(List<CurveSummary> all) {
        return Double.isFinite(seconds)
                && all.stream()
                        .filter(other -> other.size == size && other.seconds <= seconds)
                        .filter(other -> other.mean.value() <= mean.value())
                        .noneMatch(other -> other.seconds < seconds || other.mean.value() < mean.value());
    }

    private static CurveSummary of(List<Rate> curve) {
        int last = curve.size() - 1;
        IntToDoubleFunction p =
                i -> curve.get(Math.max(0, Math.min(last, i))).point().p();
        return new CurveSummary(
                curve.get(0).decoder(),
                curve.get(0).point().size(),
                curve.size(),
                weightedSum(curve, i -> 1.0 / curve.size()),
                weightedSum(curve, i -> (p.applyAsDouble(i + 1) - p.applyAsDouble(i - 1)) / 2),
                curve.stream()
                        .mapToDouble(rate -> rate.diagnostics().seconds())
                        .average()
                        .orElseThrow());
    }

    /** The sum of independent rates. Each side of the interval adds that side of theirs in quadrature. */
    static Interval weightedSum(List<Rate> rates, IntToDoubleFunction weight) {
        double sum = 0;
        double down = 0;
        double up = 0;
        for (int i = 0; i < rates.size(); i++) {
            Interval rate = rates.get(i).interval();
            double w = weight.applyAsDouble(i);
            sum += w * rate.value();
            down = StrictMath.hypot(down, w * (rate.value() - (w < 0 ? rate.high() : rate.low())));
            up = StrictMath.hypot(up, w * (rate.value() - (w < 0 ? rate.low() : rate.high())));
        }
        return new Interval(sum, sum - down, sum + up);
    }
}
