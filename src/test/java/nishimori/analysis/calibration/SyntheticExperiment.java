package nishimori.analysis.calibration;

import java.util.ArrayList;
import java.util.List;
import nishimori.analysis.Curve;
import nishimori.analysis.Curve.Point;
import nishimori.analysis.calibration.KnownFamily.FailureRate;
import nishimori.random.Seed;
import nishimori.stats.Draws;
import org.apache.commons.rng.UniformRandomProvider;

/** A sweep as someone might run it on a known family, with its sizes, grid and shots drawn at random. */
record SyntheticExperiment(KnownFamily family, List<Integer> sizes, Grid grid, Shots shots, List<Curve> curves) {
    private static final List<List<Integer>> SIZES = List.of(
            List.of(3, 5),
            List.of(8, 16),
            List.of(3, 5, 7),
            List.of(7, 9, 13),
            List.of(11, 13, 15),
            List.of(16, 24, 40),
            List.of(4, 6, 8, 12),
            List.of(5, 7, 9, 11),
            List.of(12, 16, 24, 32),
            List.of(3, 5, 7, 9, 11),
            List.of(9, 13, 17, 21, 25));

    /** So many points, each a fixed factor above the one before. */
    enum Grid {
        FINE("9 points, 4% apart", 9, 1.04),
        SHORT("4 points, 12% apart", 4, 1.12),
        WIDE("14 points, 15% apart", 14, 1.15),
        COARSE("6 points, 50% apart", 6, 1.5);

        final String description;
        private final int points;
        private final double factor;

        Grid(String description, int points, double factor) {
            this.description = description;
            this.points = points;
            this.factor = factor;
        }
    }

    enum Shots {
        FEW("1,000 shots"),
        FALLING("20,000 shots, fewer as 1/L²"),
        ERRORS("1,000 errors"),
        USUAL("30,000 shots"),
        MANY("a million shots"),
        EXACT("exact rates");

        final String description;

        Shots(String description) {
            this.description = description;
        }

        private Point measure(double p, double rate, double relativeSize, Draws draws) {
            long count = switch (this) {
                case FEW -> 1000;
                case FALLING -> Math.round(20_000 / (relativeSize * relativeSize));
                case ERRORS -> Math.round(Math.min(1e8, 1000 / rate));
                case USUAL -> 30_000;
                case MANY -> 1_000_000;
                case EXACT -> 0;
            };
            return count == 0 ? Point.exact(p, rate) : Point.counted(p, (double) draws.binomial(count, rate), count);
        }
    }

    static SyntheticExperiment draw(KnownFamily family, Seed seed) {
        UniformRandomProvider random = seed.stream();
        FailureRate rate = family.member(random.nextDouble());
        List<Integer> sizes = SIZES.get(random.nextInt(SIZES.size()));
        Grid grid = Grid.values()[random.nextInt(Grid.values().length)];
        Shots shots = Shots.values()[random.nextInt(Shots.values().length)];
        // The grid lies around the place where these sizes cross, which is all that the experimenter can see.
        double centre = crossing(rate, sizes.get(0), sizes.get(sizes.size() - 1));
        double first = centre * Math.pow(grid.factor, random.nextDouble() - grid.points / 2.0);
        Draws draws = new Draws(random);
        List<Curve> curves = new ArrayList<>();
        for (int size : sizes) {
            List<Point> points = new ArrayList<>();
            for (int i = 0; i < grid.points; i++) {
                double p = first * Math.pow(grid.factor, i);
                points.add(shots.measure(p, rate.at(size, p), (double) size / sizes.get(0), draws));
            }
            curves.add(new Curve(size, points));
        }
        return new SyntheticExperiment(family, sizes, grid, shots, curves);
    }

    private static double crossing(FailureRate rate, int small, int large) {
        double p = 1e-4;
        while (p < 2 && rate.at(large, p) <= rate.at(small, p)) {
            p *= 1.005;
        }
        return p;
    }
}
