package nishimori.decode.internal.training;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nishimori.random.Seed;
import nishimori.stats.Draws;

/**
 * The cross-entropy method, which minimises a noisy loss that has no gradient. Each generation draws candidates from a
 * Gaussian, which then moves to the best of them.
 */
public final class CrossEntropySearch {
    private static final int POPULATION = 20;
    private static final int ELITE = 5;

    private final double[] mean;
    private final double[] spread;
    private final Draws draws;

    /** Starts at the origin. */
    public CrossEntropySearch(double[] firstSpread, Seed seed) {
        mean = new double[firstSpread.length];
        spread = firstSpread.clone();
        draws = new Draws(seed.stream());
    }

    public double[] mean() {
        return mean.clone();
    }

    /** Runs one generation, evaluating its candidates in parallel. */
    public void improve(ToDoubleFunction<double[]> loss) {
        List<double[]> population =
                Stream.generate(this::draw).limit(POPULATION).toList();
        double[] losses = population.parallelStream().mapToDouble(loss).toArray();
        List<double[]> elite = IntStream.range(0, POPULATION)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> losses[i]))
                .limit(ELITE)
                .map(population::get)
                .toList();
        // The spread is taken about the old mean, so that it does not collapse while the mean is still travelling.
        for (int k = 0; k < mean.length; k++) {
            double sum = 0;
            double squares = 0;
            for (double[] candidate : elite) {
                sum += candidate[k];
                squares += (candidate[k] - mean[k]) * (candidate[k] - mean[k]);
            }
            mean[k] = sum / ELITE;
            spread[k] = Math.sqrt(squares / ELITE);
        }
    }

    private double[] draw() {
        return IntStream.range(0, mean.length)
                .mapToDouble(k -> mean[k] + spread[k] * draws.normal())
                .toArray();
    }
}
