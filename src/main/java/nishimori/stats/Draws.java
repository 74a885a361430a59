package nishimori.stats;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The random numbers of a bootstrap, each at a cost that does not grow with the counts. */
public final class Draws {
    /** Above this variance a binomial's skew is below 0.1, and a rounded normal stands in for it. */
    private static final double NORMAL_VARIANCE = 100;

    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian gaussian;

    public Draws(UniformRandomProvider random) {
        this.random = random;
        gaussian = ZigguratSampler.NormalizedGaussian.of(random);
    }

    public double normal() {
        return gaussian.sample();
    }

    /** The number of hits in independent trials. */
    public long binomial(long trials, double probability) {
        if (probability > 0.5) {
            return trials - binomial(trials, 1 - probability);
        }
        double mean = trials * probability;
        double variance = mean * (1 - probability);
        if (variance > NORMAL_VARIANCE) {
            return Math.max(0, Math.min(trials, Math.round(mean + Math.sqrt(variance) * normal())));
        }
        double term = StrictMath.exp(trials * StrictMath.log1p(-probability));
        double odds = probability / (1 - probability);
        long hits = 0;
        for (double rest = random.nextDouble() - term; rest > 0 && term > 0 && hits < trials; rest -= term) {
            term *= odds * (trials - hits) / (hits + 1);
            hits++;
        }
        return hits;
    }
}
