package nishimori.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.analysis.Curve.Point;
import nishimori.random.Seed;
import nishimori.stats.Draws;

/** Failure rates with a known threshold. The master curve is no polynomial, and its argument is not linear in p. */
public record Synthetic(double drift, double driftExponent) {
    public static final double THRESHOLD = 0.1;
    public static final double NU = 1.5;
    public static final Synthetic PURE = new Synthetic(0, 1);

    public double rate(int size, double p) {
        double field = Math.log(p / THRESHOLD) / 2 + Math.tanh(p / THRESHOLD - 1) / 2;
        double u = 1.1 * field * Math.pow(size, 1 / NU) + drift * Math.pow(size, -driftExponent);
        return 0.75 * (1 - Math.pow(1 + Math.exp(u - 0.3), -0.8));
    }

    List<Curve> curves(List<Integer> sizes, double[] grid, long shots, Seed seed) {
        Draws draws = new Draws(seed.stream());
        List<Curve> curves = new ArrayList<>();
        for (int size : sizes) {
            List<Point> points = new ArrayList<>();
            for (double p : grid) {
                points.add(Point.counted(p, (double) draws.binomial(shots, rate(size, p)), shots));
            }
            curves.add(new Curve(size, points));
        }
        return curves;
    }

    static double[] grid(double from, double to, int count) {
        return IntStream.range(0, count)
                .mapToDouble(i -> from + (to - from) * i / (count - 1))
                .toArray();
    }
}
