package nishimori.analysis.decoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nishimori.random.Seed;
import nishimori.stats.Draws;
import nishimori.stats.Interval;
import org.apache.commons.math3.stat.ranking.NaNStrategy;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.ranking.TiesStrategy;

/**
 * A decoder's place at one point, with its band over a bootstrap of the shots. The best has rank 1, and ties share the
 * mean of their places.
 *
 * @param stability the share of resamples in which it keeps its rank
 */
public record Rank(String decoder, SweepPoint point, Interval rank, double stability) {
    private static final int RESAMPLES = 1000;

    /** At each point that all decoders share. */
    public static List<Rank> of(Sweep sweep, Seed seed) {
        List<Rank> ranks = new ArrayList<>();
        List<String> decoders = sweep.sampledDecoders();
        for (int size : decoders.size() < 2 ? List.<Integer>of() : sweep.sizes()) {
            for (SweepPoint point : sweep.sharedPoints(decoders, size)) {
                Seed own = seed.with("ranks").with(sweep.model()).with(size).with(point.p());
                ranks.addAll(at(sweep, decoders, point, new Draws(own.stream())));
            }
        }
        return ranks;
    }

    private static List<Rank> at(Sweep sweep, List<String> decoders, SweepPoint point, Draws draws) {
        Outcomes outcomes = sweep.outcomes(point);
        double[][] resampled = new double[decoders.size()][RESAMPLES];
        for (int r = 0; r < RESAMPLES; r++) {
            double[] places = places(decoders, outcomes.resampledRates(draws));
            for (int i = 0; i < places.length; i++) {
                resampled[i][r] = places[i];
            }
        }
        Map<String, Double> measured = new HashMap<>();
        decoders.forEach(
                name -> measured.put(name, sweep.find(name, point).orElseThrow().value()));
        double[] places = places(decoders, measured);
        List<Rank> ranks = new ArrayList<>();
        for (int i = 0; i < places.length; i++) {
            double place = places[i];
            long kept =
                    Arrays.stream(resampled[i]).filter(other -> other == place).count();
            ranks.add(new Rank(
                    decoders.get(i),
                    point,
                    Interval.percentiles(resampled[i]).around(place),
                    (double) kept / RESAMPLES));
        }
        return ranks;
    }

    private static double[] places(List<String> decoders, Map<String, Double> rates) {
        return new NaturalRanking(NaNStrategy.MAXIMAL, TiesStrategy.AVERAGE)
                .rank(decoders.stream()
                        .mapToDouble(name -> rates.getOrDefault(name, Double.NaN))
                        .toArray());
    }
}
