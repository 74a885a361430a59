package nishimori.analysis;

import static nishimori.analysis.Synthetic.PURE;
import static nishimori.analysis.Synthetic.THRESHOLD;
import static nishimori.analysis.Synthetic.grid;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import nishimori.analysis.Curve.Point;
import nishimori.analysis.Curve.Trend;
import nishimori.random.Seed;
import nishimori.stats.Draws;
import nishimori.stats.Interval;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each coverage check would fail once in 1,000 seeds if the intervals held at exactly 95%. */
class ThresholdAnalysisTest {
    private static final List<Integer> SIZES = List.of(8, 16, 24);

    @ParameterizedTest
    @CsvSource({"0.09, 0.11, 7, 20000", "0.01, 0.2, 20, 20000", "0.012, 0.2, 20, 2000000", "0.07, 0.13, 4, 2000"})
    void fitAndDefaultCoverTheThresholdInNarrowAndWideWindows(double from, double to, int count, long shots) {
        List<ThresholdAnalysis> repeats = repeat(200, PURE, SIZES, grid(from, to, count), shots);
        assertCovers(
                repeats.stream().filter(analysis -> analysis.estimate().ok()).toList(),
                analysis -> analysis.estimate().interval());
        long covered = assertCovers(repeats, analysis -> fit(analysis).interval());
        assertTrue(covered < repeats.size(), "The bare fit's interval is not padded.");
        double nu =
                repeats.stream().mapToDouble(a -> fit(a).nu().value()).average().orElseThrow();
        assertEquals(Synthetic.NU, nu, 0.05);
    }

    @Test
    void crossingAndCollapseCoverTheThreshold() {
        List<List<Threshold>> rows = repeat(40, PURE, SIZES, grid(0.052, 0.152, 11), 20000).stream()
                .map(ThresholdAnalysis::rows)
                .toList();
        assertEquals(
                List.of("scaling", "fit", "crossing", "collapse"),
                rows.get(0).stream().map(Threshold::estimator).toList());
        assertCovers(rows, row -> row.get(2).interval());
        assertCovers(rows, row -> row.get(3).interval());
    }

    @ParameterizedTest
    @CsvSource({"0.3, 1, 30000", "1, 1, 1000000", "-1, 1, 1000000", "2, 2, 1000000"})
    void defaultCoversTheLimitOfADriftingCrossingWhichTheBareFitMisses(double drift, double exponent, long shots) {
        List<ThresholdAnalysis> repeats =
                repeat(100, new Synthetic(drift, exponent), List.of(4, 6, 8), grid(0.07, 0.14, 8), shots);
        assertCovers(repeats, analysis -> analysis.estimate().interval());
        assertTrue(repeats.stream()
                        .filter(a -> fit(a).interval().contains(THRESHOLD))
                        .count()
                < 50);
    }

    @ParameterizedTest
    @CsvSource({"p, 1, 3", "p, 2, 6", "sigma, 1, 1"})
    void preciseDataWithoutDriftKeepTheLeastAllowance(String variable, double strength, double allowance) {
        List<Curve> curves = PURE.curves(List.of(4, 8, 16), grid(0.09, 0.11, 7), 1_000_000_000, Seed.of(1));
        DriftAssumptions assumptions =
                DriftAssumptions.of(SizeKind.LENGTH, variable).withStrength(strength);
        Threshold found = new ThresholdAnalysis("m", "d", curves, Trend.RISING, Seed.of(1), assumptions).estimate();
        assertEquals(allowance * THRESHOLD / 64, found.interval().halfWidth(), 1e-4);
    }

    @Test
    void fallingCurvesWithNormalErrorsAreCovered() {
        Draws draws = new Draws(Seed.of(3).stream());
        List<ThresholdAnalysis> repeats = IntStream.range(0, 200)
                .mapToObj(i -> List.of(4, 6, 8).stream()
                        .map(size -> new Curve(
                                size,
                                Arrays.stream(grid(0.07, 0.13, 5))
                                        .mapToObj(p ->
                                                new Point(p, 0.66 - PURE.rate(size, p) + 0.004 * draws.normal(), 0.004))
                                        .toList()))
                        .toList())
                .map(curves -> new ThresholdAnalysis("m", "tempering", curves, Trend.FALLING, Seed.of(0)))
                .toList();
        assertCovers(repeats, analysis -> fit(analysis).interval());
    }

    /** A crossing is claimed in such windows less than once in 1,000 repeats, and once in 100 where it is the edge. */
    @ParameterizedTest
    @CsvSource({"0.005, 0.08, 1", "0.12, 0.5, 1", "0.06, 0.1, 5"})
    void windowsBesideTheThresholdGiveNoNumber(double from, double to, int allowed) {
        List<ThresholdAnalysis> repeats = repeat(100, PURE, SIZES, grid(from, to, 6), 2000);
        long refused = repeats.stream()
                .filter(analysis -> analysis.estimate().status().equals("no crossing"))
                .filter(analysis -> analysis.rows().stream().allMatch(row -> Double.isNaN(row.value())))
                .count();
        assertTrue(refused >= 100 - allowed, refused + " refusals");
    }

    @Test
    void aPlateauOfZeroCountsGivesNoNumber() {
        ThresholdAnalysis analysis = analyse(counts(3, 0, 0, 0, 1), counts(5, 0, 0, 1, 0), counts(7, 0, 0, 0, 0));
        assertEquals("plateau", analysis.estimate().status());
        assertTrue(analysis.crossings().pairs().stream().noneMatch(Crossings.Pair::ok));
    }

    @Test
    void smallSizesThatCrossDoNotOutvoteTheLargest() {
        ThresholdAnalysis analysis = analyse(
                counts(3, 900, 1500, 2000, 2500), counts(5, 300, 1000, 2200, 3500), counts(7, 500, 1500, 3000, 4500));
        assertFalse(analysis.estimate().ok());
        assertTrue(analysis.crossings().pairs().get(0).ok());
    }

    @Test
    void largestSizesThatMissEachOtherWithinTheirErrorsHaveNoVeto() {
        ThresholdAnalysis analysis = analyse(
                counts(8, 500, 1000, 1600, 2300, 3000),
                counts(14, 250, 850, 1750, 2900, 4100),
                counts(16, 255, 860, 1800, 3100, 4450));
        assertFalse(analysis.crossings().pairs().get(2).ok());
        assertEquals(0.025, fit(analysis).threshold().value(), 0.005);
    }

    @Test
    void aLargestSizeWithPointsOnOneSideOnlyLeavesTheCrossingStanding() {
        ThresholdAnalysis analysis = analyse(
                counts(8, 500, 1000, 1600, 2300, 3000), counts(14, 250, 850, 1750, 2900, 4100), counts(20, 150, 750));
        assertEquals(0.025, fit(analysis).threshold().value(), 0.005);
    }

    @Test
    void aLargestSizeThatIsWorseBelowTheCrossingStillVetoesIt() {
        ThresholdAnalysis analysis = analyse(
                counts(8, 500, 1000, 1600, 2300, 3000), counts(14, 250, 850, 1750, 2900, 4100), counts(20, 490, 1300));
        assertTrue(analysis.crossings().pairs().get(0).ok());
        assertFalse(analysis.estimate().ok());
    }

    @Test
    void aPairCrossesWhereItsStraightLinesDo() {
        Crossings.Pair pair = analyse(counts(3, 0, 1000, 2000, 3000), counts(5, 0, 700, 2100, 4000))
                .crossings()
                .pairs()
                .get(0);
        assertEquals(0.0275, pair.crossing().value(), 1e-12);
        assertEquals(Crossings.RESAMPLES, pair.resampled().size());
    }

    @Test
    void oneSizeGivesNoNumber() {
        assertEquals("too few sizes", analyse(counts(3, 1, 20, 300)).estimate().status());
    }

    @Test
    void parallelLinesCollapseToTheVarianceOfTheirGap() {
        List<Curve> flat = List.of(counts(3, 1000, 1000), counts(5, 3000, 3000));
        assertEquals(0.01, DataCollapse.cost(flat, size -> size, 0.015, 1), 1e-12);
    }

    private static Curve counts(int size, int... errors) {
        return new Curve(
                size,
                IntStream.range(0, errors.length)
                        .mapToObj(i -> Point.counted(0.01 * (i + 1), errors[i], 10000))
                        .toList());
    }

    private static ThresholdAnalysis analyse(Curve... curves) {
        return new ThresholdAnalysis("m", "d", List.of(curves), Trend.RISING, Seed.of(1));
    }

    private static ScalingFit fit(ThresholdAnalysis analysis) {
        return analysis.fit().orElseThrow();
    }

    private static List<ThresholdAnalysis> repeat(
            int times, Synthetic truth, List<Integer> sizes, double[] grid, long shots) {
        return IntStream.range(0, times)
                .mapToObj(i ->
                        analyse(truth.curves(sizes, grid, shots, Seed.of(i)).toArray(Curve[]::new)))
                .toList();
    }

    private static <T> long assertCovers(List<T> repeats, Function<T, Interval> interval) {
        long covered = repeats.stream()
                .map(interval)
                .filter(i -> i.contains(THRESHOLD))
                .count();
        int fewest = new BinomialDistribution(null, repeats.size(), 0.95).inverseCumulativeProbability(0.001);
        assertTrue(covered >= fewest, covered + " of " + repeats.size() + " intervals cover the threshold.");
        return covered;
    }
}
