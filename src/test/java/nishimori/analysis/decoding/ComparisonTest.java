package nishimori.analysis.decoding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import nishimori.optimal.Bracket;
import nishimori.random.Seed;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** Each statistic on a case with a known answer. */
class ComparisonTest {
    private static final SweepPoint POINT = new SweepPoint(5, 0, 0.1);

    @Test
    void meanAndAreaAreThoseOfAStraightLineOnAnUnevenGrid() {
        CurveSummary summary = CurveSummary.of(
                        sweep(rate("a", 5, 0.1, 100), rate("a", 5, 0.2, 200), rate("a", 5, 0.6, 600)))
                .get(0);
        assertEquals(0.3, summary.mean().value(), 1e-12);
        assertEquals((0.36 - 0.01) / 2, summary.area().value(), 1e-12);
        double error = Math.sqrt((0.09 + 0.16 + 0.24) / 1000) / 3;
        assertEquals(Estimate.Z95 * error, summary.mean().halfWidth(), 1e-4);
    }

    @Test
    void theFrontHoldsJustTheDecodersThatNoneBeatsInBoth() {
        List<CurveSummary> all = CurveSummary.of(
                sweep(timed("fast", 300, 1), timed("good", 100, 5), timed("beaten", 200, 6), timed("tied", 100, 7)));
        assertEquals(
                List.of("fast", "good"),
                all.stream()
                        .filter(s -> s.isOnFront(all))
                        .map(CurveSummary::decoder)
                        .toList());
    }

    @Test
    void gainIsTheRatioOfSuccessiveSizesWhereItExists() {
        List<Gain> gains = Gain.of(
                sweep(rate("a", 3, 0.1, 200), rate("a", 5, 0.1, 50), rate("a", 3, 0.01, 4), rate("a", 5, 0.01, 0)));
        assertEquals(1, gains.size());
        assertEquals(4, gains.get(0).ratio().value(), 1e-12);
        double spread = Math.exp(Estimate.Z95 * Math.sqrt(0.8 / 200 + 0.95 / 50));
        assertEquals(4 / spread, gains.get(0).ratio().low(), 0.03);
        assertEquals(4 * spread, gains.get(0).ratio().high(), 0.03);
    }

    @Test
    void pairingSeparatesDecodersThatIndependentCountsCannot() {
        Outcomes outcomes = new Outcomes(List.of("a", "b"));
        outcomes.add(3, 3, 200);
        outcomes.add(3, 2, 20);
        outcomes.add(3, 0, 780);
        List<Rate> rates = List.of(rate("a", 5, 0.1, 200), rate("b", 5, 0.1, 220));
        Sweep paired = new Sweep("m", "p", rates, Map.of(POINT, outcomes));
        Effect effect = Effect.of(paired).get(0);
        assertEquals(-0.02, effect.paired().value(), 1e-12);
        assertEquals(
                Estimate.Z95 * Math.sqrt((0.022 - 0.0004) / 1000),
                effect.paired().halfWidth(),
                1e-12);
        assertFalse(effect.paired().contains(0));
        assertEquals(
                -effect.paired().high(),
                Effect.overall(List.of(effect), "b", "a").orElseThrow().low(),
                1e-12);
        assertTrue(effect.independent().contains(0));
        assertEquals(
                new Rank("a", POINT, new Interval(1, 1, 1), 1),
                Rank.of(paired, Seed.of(1)).get(0));

        // Apart, a leads by 1.1 standard errors, and so in 86% of resamples: within 4 errors, but for 1 seed in 15,000.
        Rank apart = Rank.of(new Sweep("m", "p", rates, Map.of()), Seed.of(1)).get(0);
        assertEquals(new Interval(1, 1, 2), apart.rank());
        assertEquals(0.858, apart.stability(), 0.045);
    }

    @Test
    void decodersThatNeverFailShareTheirRanks() {
        List<Rank> ranks =
                Rank.of(sweep(rate("a", 5, 0.1, 0), rate("b", 5, 0.1, 0), rate("c", 5, 0.1, 90)), Seed.of(1));
        assertEquals(
                List.of(1.5, 1.5, 3.0),
                ranks.stream().map(r -> r.rank().value()).toList());
    }

    @Test
    void ablationRecoversTheSlopeOfALine() {
        List<Rate> rates = List.of(rate("a", 5, 0.1, 100), rate("a", 5, 0.1, 150), rate("a", 5, 0.1, 300));
        Interval slope = new Ablation("gate", List.of(0.0, 0.0025, 0.01), rates).slope();
        assertEquals(20, slope.value(), 1e-9);
        assertTrue(slope.low() > 15 && slope.high() < 25 && slope.halfWidth() > 3);
    }

    @Test
    void ratePerRoundBuildsUpToTheRatePerShot() {
        double flip = (1 - Math.pow(1 - 2 * 0.01, 7)) / 2;
        Rate rate = Rate.exact(new SweepPoint(5, 7, 0.1), "exact", 1 - Math.pow(1 - flip, 2), 0, 2);
        assertEquals(1 - 0.99 * 0.99, rate.perRound(), 1e-12);
        assertEquals(0.75, Rate.exact(rate.point(), "exact", 0.76, 0, 2).perRound(), 1e-12);
    }

    /** 400 intervals of 95% cover fewer than 365 times for 1 seed in 2,000. */
    @Test
    void pairedExcessAndEffectCoverTheirTrueValues() {
        List<Sweep> sweeps = IntStream.range(0, 400)
                .mapToObj(i -> riskyShots(Seed.of(i).stream()))
                .toList();
        Function<Sweep, Excess> excess = sweep -> Excess.of(sweep, List.of()).get(0);
        assertTrue(sweeps.stream()
                .allMatch(s -> excess.apply(s).paired() && !excess.apply(s).beatsOptimum()));
        assertTrue(sweeps.stream()
                        .filter(s -> excess.apply(s).factor().contains(1.5))
                        .count()
                >= 365);
        assertTrue(sweeps.stream()
                        .filter(s -> Effect.of(s).get(0).paired().contains(0.05))
                        .count()
                >= 365);
    }

    @Test
    void onlyAClearLeadOverTheOptimumRaisesTheAlarm() {
        Rate exact = Rate.exact(POINT, "exact", 0.2, 0.5, 1);
        assertTrue(Excess.of(sweep(rate("a", 5, 0.1, 140), exact), List.of())
                .get(0)
                .beatsOptimum());
        Excess near = Excess.of(sweep(rate("a", 5, 0.1, 175)), List.of(exact)).get(0);
        assertFalse(near.beatsOptimum());
        assertEquals(Interval.wilson(175, 1000).high() / 0.2, near.factor().high(), 1e-9);
    }

    /** Each shot's less likely class has a chance of up to 0.2. The optimum fails on 10%, and the decoder on 15%. */
    private static Sweep riskyShots(UniformRandomProvider random) {
        Outcomes outcomes = new Outcomes(List.of("a", "optimal"));
        long errors = 0;
        Bracket bracket = Bracket.EMPTY;
        for (int shot = 0; shot < 1000; shot++) {
            double risk = 0.2 * random.nextDouble();
            boolean unlucky = random.nextDouble() < risk;
            boolean failed = unlucky ^ (random.nextDouble() < 0.0625);
            outcomes.addWithRisk(3, (failed ? 1 : 0) + (unlucky ? 2 : 0), risk);
            errors += failed ? 1 : 0;
            bracket = bracket.plus(Bracket.of(unlucky, risk, risk, 0, 0));
        }
        Rate optimal = Rate.bracketed(POINT, "optimal", bracket, "", new Rate.Diagnostics(1, 0, 0, 0, 1));
        return new Sweep("m", "p", List.of(rate("a", 5, 0.1, errors), optimal), Map.of(POINT, outcomes));
    }

    private static Sweep sweep(Rate... rates) {
        return new Sweep("m", "p", List.of(rates), Map.of());
    }

    private static Rate timed(String decoder, long errors, double seconds) {
        return Rate.counted(POINT, decoder, 1000, errors, new Rate.Diagnostics(1, 0, 0, 0, seconds));
    }

    private static Rate rate(String decoder, int size, double p, long errors) {
        return Rate.counted(new SweepPoint(size, 0, p), decoder, 1000, errors, new Rate.Diagnostics(1, 0, 0, 0, 1));
    }
}
