package nishimori.stats;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.stream.IntStream;
import nishimori.random.Seed;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.interval.ConfidenceInterval;
import org.apache.commons.math3.stat.interval.WilsonScoreInterval;
import org.junit.jupiter.api.Test;

class IntervalTest {
    @Test
    void wilsonEqualsThatOfCommonsMath() {
        for (int hits : new int[] {0, 1, 17, 199, 200}) {
            ConfidenceInterval expected = new WilsonScoreInterval().createInterval(200, hits, 0.95);
            assertEquals(expected.getLowerBound(), Interval.wilson(hits, 200).low(), 1e-12);
            assertEquals(expected.getUpperBound(), Interval.wilson(hits, 200).high(), 1e-12);
        }
    }

    @Test
    void wilsonHoldsForCountsBeyondAnInt() {
        Interval interval = Interval.wilson(5_000_000_000L, 10_000_000_000L);
        assertEquals(Estimate.Z95 * 0.5e-5, interval.halfWidth(), 1e-12);
    }

    @Test
    void percentilesSpanTheCentral95() {
        assertEquals(
                new Interval(500, 25, 975),
                Interval.percentiles(IntStream.range(1, 1000).asDoubleStream().toArray()));
    }

    /** Each of the 12 checks is at 4.5 standard errors: a false alarm once in 10,000. */
    @Test
    void binomialDrawsFollowTheDistribution() {
        Draws draws = new Draws(Seed.of(1).stream());
        for (double[] shape : new double[][] {{10, 0.3}, {1e6, 2e-6}, {300, 0.9}, {1e5, 0.4}}) {
            BinomialDistribution exact = new BinomialDistribution(null, (int) shape[0], shape[1]);
            for (double level : new double[] {0.05, 0.5, 0.95}) {
                int cut = exact.inverseCumulativeProbability(level);
                double expected = exact.cumulativeProbability(cut);
                long below = IntStream.range(0, 20000)
                        .filter(i -> draws.binomial((long) shape[0], shape[1]) <= cut)
                        .count();
                assertTrue(Math.abs(below / 2e4 - expected) < 4.5 * Math.sqrt(expected * (1 - expected) / 2e4));
            }
        }
    }

    @Test
    void aRatioHasNoUpperLimitIfItsDivisorMayBeZero() {
        Interval ratio = new Interval(0, 0, 0.1).over(new Interval(0.1, 0, 0.3));
        assertEquals(new Interval(0, 0, Double.POSITIVE_INFINITY), ratio);
    }
}
