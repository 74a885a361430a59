package nishimori.analysis;

import java.util.List;
import nishimori.analysis.Curve.Point;

/** The scale on which a measured quantity is a nearly straight function of the scaling variable. */
sealed interface ResponseScale {
    /** How far a point lies from a curve, in standard errors, and the derivative of that by the curve's height. */
    record Residual(double value, double slope) {}

    /** The point's height on this scale, and its error there. Both are rough, and serve to start a fit. */
    Point straightened(Point point);

    /** The residual of a point, where the curve has this height on this scale. */
    Residual residual(Point point, double height);

    /** The scales that are worth a fit to these curves. */
    static List<ResponseScale> candidates(List<Curve> curves) {
        List<Point> points =
                curves.stream().flatMap(curve -> curve.points().stream()).toList();
        if (points.stream().anyMatch(point -> point.trials() == 0)) {
            return List.of(new Linear());
        }
        double ceiling = Saturating.ceilingOf(points);
        return points.stream().anyMatch(point -> point.y() > Saturating.NEAR * ceiling)
                ? List.of(new LogOdds(), new Saturating(ceiling))
                : List.of(new LogOdds());
    }

    /** The quantity itself, with normal errors. */
    record Linear() implements ResponseScale {
        @Override
        public Point straightened(Point point) {
            return point;
        }

        @Override
        public Residual residual(Point point, double height) {
            return new Residual((height - point.y()) / point.error(), 1 / point.error());
        }
    }

    /** ln(y / (1 − y)) of a share of trials. */
    record LogOdds() implements ResponseScale {
        @Override
        public Point straightened(Point point) {
            double y = point.y();
            return new Point(point.x(), StrictMath.log(y / (1 - y)), point.error() / (y * (1 - y)));
        }

        @Override
        public Residual residual(Point point, double height) {
            double share = 1 / (1 + StrictMath.exp(-bounded(height)));
            return deviance(point, share, share * (1 - share));
        }
    }

    /** ln(−ln(1 − y / ceiling)) of a failure rate that levels off where the decoder only guesses. */
    record Saturating(double ceiling) implements ResponseScale {
        private static final double NEAR = 0.8;
        private static final double EXCESS = 4;

        /** The least rate 1 − 2^−k, that of guessing k observables, which no point clearly exceeds. */
        static double ceilingOf(List<Point> points) {
            double highest = points.stream()
                    .mapToDouble(point -> point.y() - EXCESS * point.error())
                    .max()
                    .orElse(0);
            double gap = 0.5;
            while (1 - gap < highest && gap > 1e-9) {
                gap /= 2;
            }
            return 1 - gap;
        }

        @Override
        public Point straightened(Point point) {
            double left = Math.max(ceiling - point.y(), Math.min(point.error(), ceiling / 2));
            double flips = Math.max(-StrictMath.log(left / ceiling), point.y());
            return new Point(point.x(), StrictMath.log(flips), point.error() / (left * flips));
        }

        @Override
        public Residual residual(Point point, double height) {
            double flips = StrictMath.exp(bounded(height));
            double reached = -StrictMath.expm1(-flips);
            return deviance(point, ceiling * reached, ceiling * (1 - reached) * flips);
        }
    }

    /** Keeps a share strictly between 0 and 1 while a fit is still far from its optimum. */
    private static double bounded(double height) {
        return Math.max(-100, Math.min(30, height));
    }

    /** The signed root of the binomial deviance. Its least squares are the maximum likelihood, even at few errors. */
    private static Residual deviance(Point point, double share, double slope) {
        double y = point.y();
        double trials = y * (1 - y) / (point.error() * point.error());
        double miss = share - y;
        if (Math.abs(miss) < 1e-5 * y * (1 - y)) {
            return new Residual(miss / point.error(), slope / point.error());
        }
        double divergence = y * StrictMath.log(y / share) + (1 - y) * StrictMath.log((1 - y) / (1 - share));
        double root = Math.copySign(Math.sqrt(2 * trials * divergence), miss);
        return new Residual(root, trials * miss / (share * (1 - share)) * slope / root);
    }
}
