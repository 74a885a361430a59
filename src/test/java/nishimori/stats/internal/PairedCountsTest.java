package nishimori.stats.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import nishimori.random.Seed;
import nishimori.stats.Interval;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class PairedCountsTest {
    /** With true coverage of 95%, either count leaves 915 to 980 of 1,000 for fewer than 1 seed in 10,000. */
    @Test
    void intervalsCoverTheTruth() {
        UniformRandomProvider random = Seed.of(1).stream();
        int differences = 0;
        int ratios = 0;
        for (int trial = 0; trial < 1000; trial++) {
            PairedCounts counts = draw(2000, random);
            Interval difference = Interval.normal(counts.difference(), Math.sqrt(counts.differenceVariance()));
            differences += difference.contains(0.05) ? 1 : 0;
            ratios += counts.ratio().contains(1.5) ? 1 : 0;
        }
        assertEquals(947.5, differences, 32.5);
        assertEquals(947.5, ratios, 32.5);
    }

    @Test
    void decodersThatNeverDisagreeStillGetAnOpenInterval() {
        PairedCounts alike = new PairedCounts(1000, 40, 40, 40);
        assertTrue(alike.differenceVariance() > 0);
        assertTrue(alike.ratio().low() < 1 && alike.ratio().high() > 1);
    }

    /** The first decoder fails 15% of shots, the second 10%, and both 8%. */
    private static PairedCounts draw(int shots, UniformRandomProvider random) {
        double[] u = random.doubles(shots).toArray();
        return new PairedCounts(shots, within(u, 0.02, 0.17), within(u, 0, 0.1), within(u, 0.02, 0.1));
    }

    private static long within(double[] values, double from, double to) {
        return Arrays.stream(values).filter(u -> from <= u && u < to).count();
    }
}
