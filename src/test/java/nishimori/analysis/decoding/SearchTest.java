package nishimori.analysis.decoding;

import static nishimori.analysis.Synthetic.PURE;
import static nishimori.analysis.Synthetic.THRESHOLD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import nishimori.analysis.Curve;
import nishimori.analysis.Threshold;
import nishimori.analysis.ThresholdAnalysis;
import nishimori.random.Seed;
import nishimori.stats.Draws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SearchTest {
    private static final List<Integer> SIZES = List.of(8, 16, 24);
    private static final Rate.Diagnostics NONE = new Rate.Diagnostics(2, 0, 0, 0, 0);

    /** 100 intervals of 95% cover fewer than 87 times for 1 seed in 2,100. */
    @ParameterizedTest
    @CsvSource({"0.03, 0.17, 0.003", "0.001, 0.9, 0.004"})
    void reachesItsPrecisionNearTheCrossingAndCoversIt(double from, double to, double precision) {
        int covered = 0;
        int coveredByFit = 0;
        double near = 0;
        for (int seed = 0; seed < 100; seed++) {
            Search search = new Search(new Search.Goal(precision, 100_000_000), List.of(from, to), 3, 1000);
            ThresholdAnalysis result = finish(search, SIZES, seed);
            assertTrue(search.end().equals(Optional.of(Search.End.SIZES))
                    || result.estimate().interval().halfWidth() <= precision);
            covered += result.estimate().interval().contains(THRESHOLD) ? 1 : 0;
            coveredByFit += result.fit().orElseThrow().interval().contains(THRESHOLD) ? 1 : 0;
            near += 3.0
                    * search.plan().subMap(0.08, 0.12).values().stream()
                            .mapToLong(n -> n)
                            .sum()
                    / search.plannedShots();
        }

        assertTrue(covered >= 87 && coveredByFit >= 87, covered + " and " + coveredByFit + " of 100");
        assertTrue(near / 100 > 0.6, "The share of shots within a fifth of the threshold is " + near / 100);
    }

    @Test
    void neverExceedsItsBudgetAndUsesMostOfIt() {
        for (long budget : new long[] {27_000, 100_000, 777_777, 3_000_000}) {
            Search search = new Search(new Search.Goal(1e-6, budget), List.of(0.03, 0.17), 3, 1000);
            finish(search, SIZES, 1);
            assertEquals(Optional.of(Search.End.BUDGET), search.end());
            assertTrue(search.plannedShots() <= budget && search.plannedShots() > 0.7 * budget);
        }
    }

    @Test
    void givesUpEarlyWhereThereIsNoCrossing() {
        Search search = new Search(new Search.Goal(1e-4, 100_000_000), List.of(0.12, 0.3), 3, 1000);
        assertEquals("no crossing", finish(search, SIZES, 1).estimate().status());
        assertEquals(Optional.of(Search.End.NO_CROSSING), search.end());
        assertTrue(search.plannedShots() < 1_000_000);
    }

    @Test
    void looksBetweenARateOfZeroAndAPointWhereTheSizesAgree() {
        Search search = new Search(new Search.Goal(1e-4, 1_000_000), List.of(0.01, 0.02, 0.03, 0.04, 0.05), 2, 1000);
        List<Rate> rates = new ArrayList<>();
        search.plan().forEach((p, shots) -> {
            rates.add(Rate.counted(new SweepPoint(8, 0, p), "d", shots, p < 0.015 ? 0 : Math.round(3000 * p), NONE));
            rates.add(Rate.counted(new SweepPoint(16, 0, p), "d", shots, Math.round(6000 * (p - 0.01)), NONE));
        });
        search.advance(rates);
        assertEquals(
                List.of(0.01, 0.015, 0.02, 0.03, 0.04, 0.05),
                List.copyOf(search.plan().keySet()));
    }

    @Test
    void stopsWhenOnlyLargerSizesCouldHelp() {
        Search search = new Search(new Search.Goal(0.004, 100_000_000), List.of(0.03, 0.17), 2, 1000);
        finish(search, List.of(4, 6), 1);
        assertEquals(Optional.of(Search.End.SIZES), search.end());
    }

    @Test
    void aPlateauGetsMoreShotsUntilTheSizesDiffer() {
        Search search = new Search(new Search.Goal(0.01, 1_000_000_000), List.of(0.099, 0.101), 3, 100);
        assertTrue(finish(search, SIZES, 1).estimate().interval().contains(THRESHOLD));
        assertEquals(Optional.of(Search.End.PRECISION), search.end());
    }

    @Test
    void aPlateauThatNeverEndsUsesTheWholeBudget() {
        Search search = new Search(new Search.Goal(0.01, 1_000_000), List.of(0.09999, 0.10001), 3, 100);
        assertFalse(finish(search, SIZES, 1).estimate().ok());
        assertEquals(Optional.of(Search.End.BUDGET), search.end());
        assertTrue(search.plannedShots() > 700_000);
    }

    @ParameterizedTest
    @CsvSource({"0.099, 0.101, PRECISION", "0.08, 0.12, SIZES", "0.03, 0.2, SIZES"})
    void theOptimumReachesAPrecisionOnlyWithItsWholeBracket(double upper, double lower, Search.End end) {
        Search search = new Search(new Search.Goal(0.01, 1_000_000_000), List.of(0.05, 0.15), 3, 1000);
        List<Rate> rates = new ArrayList<>();
        while (search.end().isEmpty()) {
            rates.clear();
            search.plan()
                    .forEach((p, shots) ->
                            SIZES.forEach(size -> rates.add(new BoundedRates(upper, lower).at(size, p, shots))));
            search.advance(rates);
        }
        Threshold reported = RateAnalyses.of(new Sweep("m", "p", rates, Map.of()), "optimal", Seed.of(1))
                .estimate();
        assertEquals(Optional.of(end), search.end());
        assertEquals(end == Search.End.PRECISION, reported.interval().halfWidth() <= 0.01);
        assertEquals(end != Search.End.PRECISION, search.needsEffort());
    }

    /** Plays the sampler's part: each stage adds to the counts of the one before. */
    private static ThresholdAnalysis finish(Search search, List<Integer> sizes, int seed) {
        Draws draws = new Draws(Seed.of(seed).stream());
        Map<SweepPoint, Rate> rates = new TreeMap<>();
        while (search.end().isEmpty()) {
            search.plan()
                    .forEach((p, shots) ->
                            sizes.forEach(size -> rates.compute(new SweepPoint(size, 0, p), (point, old) -> {
                                long more = draws.binomial(shots - (old == null ? 0 : old.shots()), PURE.rate(size, p));
                                return Rate.counted(point, "d", shots, more + (old == null ? 0 : old.errors()), NONE);
                            })));
            search.advance(List.copyOf(rates.values()));
        }
        List<Curve> curves = new Sweep("m", "p", List.copyOf(rates.values()), Map.of()).curves("d", Rate::onCurve);
        return new ThresholdAnalysis("m", "d", curves, Curve.Trend.RISING, Seed.of(0));
    }
}
