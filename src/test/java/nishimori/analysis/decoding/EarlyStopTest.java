package nishimori.analysis.decoding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expectations are exact sums over every way in which a count can end. */
class EarlyStopTest {
    private static final int CHUNK = 100;
    private static final int CHUNKS = 60;
    private static final SweepPoint POINT = new SweepPoint(5, 0, 0.1);
    private static final Rate.Diagnostics NONE = new Rate.Diagnostics(1, 0, 0, 0, 0);

    @ParameterizedTest
    @CsvSource({"1, 0.002", "3, 0.002", "3, 0.03", "10, 0.002", "30, 0.1"})
    void theRateIsUnbiased(int maxErrors, double truth) {
        assertEquals(truth, expectation(maxErrors, truth, Rate::value), 1e-9 * truth);
    }

    @Test
    void errorsOverShotsIsNot() {
        assertTrue(expectation(3, 0.002, rate -> (double) rate.errors() / rate.shots()) > 1.3 * 0.002);
    }

    @Test
    void theIntervalStillCovers() {
        assertTrue(expectation(3, 0.002, rate -> rate.interval().contains(0.002) ? 1 : 0) > 0.9);
    }

    @Test
    void aLargeCountIsHardlyChanged() {
        assertEquals(0.1, EarlyStop.rate(10_000_000_000L, 1_000_000_000, 9_990_000_000L, 999_000_500), 1e-6);
    }

    private static double expectation(int maxErrors, double truth, ToDoubleFunction<Rate> reading) {
        BinomialDistribution chunk = new BinomialDistribution(null, CHUNK, truth);
        double[] running = new double[maxErrors];
        running[0] = 1;
        double mean = 0;
        for (long done = 0; done < CHUNKS; done++) {
            double[] next = new double[maxErrors];
            for (int before = 0; before < maxErrors && before <= done * CHUNK; before++) {
                for (int more = 0; more <= CHUNK; more++) {
                    double chance = running[before] * chunk.probability(more);
                    if (before + more < maxErrors && done < CHUNKS - 1) {
                        next[before + more] += chance;
                    } else if (chance > 1e-20) {
                        Rate counted = Rate.counted(POINT, "d", (done + 1) * CHUNK, before + more, NONE);
                        mean += chance * reading.applyAsDouble(counted.stoppedAt(maxErrors, done * CHUNK));
                    }
                }
            }
            running = next;
        }
        return mean;
    }
}
