package nishimori.analysis.thermo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nishimori.analysis.Threshold;
import nishimori.random.Seed;
import nishimori.stats.Draws;
import nishimori.stats.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A made-up model with T_N = 1, whose T_c = 3.1 − 21 p meets it at p = 0.1, and reaches zero at p = 0.1476. */
class OptimalThresholdsTest {
    private static Map<String, Threshold> rows(double from, double to, long seed, IntPredicate equilibrated) {
        return new OptimalThresholds("made-up", false, points(from, to, seed, equilibrated), Seed.of(seed))
                .rows().stream().collect(Collectors.toMap(Threshold::estimator, row -> row));
    }

    private static List<ThermalPoint> points(double from, double to, long seed, IntPredicate equilibrated) {
        return points(from, to, seed, equilibrated, 0);
    }

    private static List<ThermalPoint> points(
            double from, double to, long seed, IntPredicate equilibrated, double skewShift) {
        Draws noise = new Draws(Seed.of(seed).stream());
        List<ThermalPoint> points = new ArrayList<>();
        for (int size : new int[] {8, 12, 16, 24, 32}) {
            for (int k = 0; k < 8; k++) {
                double p = from + (to - from) * k / 7;
                double miss = 5e-4 * noise.normal();
                Estimate binder = new Estimate(ratio(size, p) + miss, 5e-4);
                double decay = Math.exp(-10 * (ratio(size, p - skewShift) + miss));
                Estimate skew = new Estimate(decay, 10 * decay * binder.error());
                Rung rung = new Rung(
                        1,
                        true,
                        Map.of(Observable.BINDER, binder, Observable.XI_OVER_L, binder, Observable.LOG_SKEW, skew),
                        equilibrated.test(size) ? Set.of() : Set.of(Doubt.DRIFTING),
                        Double.NaN);
                Estimate critical =
                        new Estimate(3.1 - 21 * p + 8 * Math.pow(size, -1.2) + 0.003 * noise.normal(), 0.003);
                Transition transition = new Transition(Transition.Place.WITHIN, critical, equilibrated.test(size));
                points.add(new ThermalPoint(
                        size,
                        p,
                        512,
                        List.of(rung),
                        1,
                        Map.of(Signal.B3_ZERO, transition, Signal.CHI_PEAK, transition)));
            }
        }
        return points;
    }

    private static double ratio(int size, double p) {
        return 0.5 - 0.1 * Math.tanh(2 * (p - 0.1) * Math.pow(size, 0.7));
    }

    /** Fewer than 88 of 100 has the probability 0.2% at a true coverage of 95%. */
    @Test
    void bothRoutesCoverTheThreshold() {
        int binder = 0;
        int skew = 0;
        int cumulant = 0;
        for (int seed = 0; seed < 100; seed++) {
            Map<String, Threshold> rows = rows(0.08, 0.122, seed, size -> true);
            binder += rows.get("binder").interval().contains(0.1) ? 1 : 0;
            skew += rows.get("log_skew").interval().contains(0.1) ? 1 : 0;
            cumulant += rows.get("cumulant").interval().contains(0.1) ? 1 : 0;
            assertTrue(rows.get("cumulant").interval().halfWidth() < 0.003);
        }
        assertTrue(binder >= 88 && skew >= 88 && cumulant >= 88, binder + ", " + skew + " and " + cumulant);
    }

    @Test
    void aGaugeModelLeadsWithTheSkew() {
        List<ThermalPoint> points = points(0.08, 0.122, 1, size -> size <= 16);
        List<Threshold> planar = new OptimalThresholds("made-up", false, points, Seed.of(1)).rows();
        List<Threshold> gauge = new OptimalThresholds("made-up", true, points, Seed.of(1)).rows();
        assertEquals(
                List.of("binder", "log_skew", "binder"),
                Stream.of(planar.get(0), gauge.get(0), gauge.get(1))
                        .map(Threshold::estimator)
                        .toList());
    }

    /** The Binder ratio crosses at 0.1, and the skew further up: inside the window, and then beyond its end. */
    @ParameterizedTest
    @CsvSource({"0.08, 0.008, 0.1", "0.102, 0.012, 0.102"})
    void theDefaultIntervalHoldsTheOtherRatiosOnBothSides(double from, double skewShift, double other) {
        List<ThermalPoint> points = points(from, 0.122, 1, size -> true, skewShift);
        Threshold skew = new OptimalThresholds("made-up", true, points, Seed.of(1))
                .rows()
                .get(0);
        assertEquals(0.1 + skewShift, skew.value(), 5e-4);
        assertTrue(skew.low() < other && skew.high() > 2 * skew.value() - other, skew.toString());
        assertTrue(skew.note().contains("nishimori's own"), skew.note());
    }

    @Test
    void thePapersReadingIsTheLastNoiseAtWhichTcIsPositive() {
        Threshold paper = rows(0.1, 0.17, 1, size -> true).get("cumulant_paper");
        assertEquals(0.14, paper.value(), 1e-12);
        assertEquals(0.15, paper.high(), 1e-12);
    }

    @Test
    void theEdgeOfTheWindowIsNoThreshold() {
        rows(0.05, 0.09, 1, size -> true).values().forEach(row -> assertEquals("no crossing", row.status()));
        assertEquals(
                "no crossing", rows(0.11, 0.13, 1, size -> true).get("cumulant").status());
    }

    @Test
    void pointsThatAreNotEquilibratedAreLeftOutAndNamed() {
        Threshold without = rows(0.08, 0.122, 1, size -> size < 32).get("binder");
        assertTrue(
                without.ok()
                        && without.note().contains("[8, 12, 16, 24]")
                        && without.note().contains("8 points are not"),
                without.note());
        for (String estimator : List.of("binder", "cumulant")) {
            Threshold none = rows(0.08, 0.122, 1, size -> size == 8).get(estimator);
            assertEquals(OptimalThresholds.UNEQUILIBRATED, none.status());
            assertTrue(Double.isNaN(none.value()));
        }
    }

    @Test
    void signalsAreInterpolatedBetweenRungs() {
        double[] t = {1, 2, 4, 5};
        assertEquals(2.5, Signal.B3_ZERO.locate(t, new double[] {0.1, -1, 3, 4}), 1e-12);
        assertEquals(2.7, Signal.CHI_PEAK.locate(t, new double[] {-2.89, -0.49, -1.69, -5.29}), 1e-12);
        assertTrue(Double.isNaN(Signal.CHI_PEAK.locate(t, new double[] {4, 3, 2, 1})));
    }
}
