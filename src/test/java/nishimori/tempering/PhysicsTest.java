package nishimori.tempering;

import static nishimori.testing.SpinModels.ladder;
import static nishimori.testing.SpinModels.named;
import static nishimori.testing.SpinModels.simulate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import nishimori.analysis.thermo.Observable;
import nishimori.analysis.thermo.Rung;
import nishimori.analysis.thermo.ThermalPoint;
import nishimori.random.Seed;
import nishimori.spin.Hamiltonian;
import nishimori.stats.Estimate;
import nishimori.testing.Reference;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** About 150 comparisons at 4 standard errors or more: a false alarm in about 1% of seeds. */
class PhysicsTest {
    /**
     * χ and B3 come from rare changes of whole domains, which the reference's finite runs partly miss. Above T_N a tenth
     * is allowed for that. At T_N its χ is only a lower bound, and the next test holds the value itself.
     */
    @ParameterizedTest
    @ValueSource(strings = {"rbim", "r8vm", "rpgm", "rcpgm", "rcpgm-circuit", "rpgm-circuit"})
    void momentsEqualThoseOfAnIndependentWormSampler(String model) {
        List<Map<String, String>> rows = Reference.rows("polyakov.csv").stream()
                .filter(row -> row.get("model").equals(model))
                .toList();
        Hamiltonian hamiltonian = named(model, number(rows.get(0), "p"));
        assertEquals(number(rows.get(0), "temperature"), hamiltonian.nishimoriTemperature(), 1e-4);
        Ladder ladder = Ladder.geometric(hamiltonian.nishimoriTemperature(), number(rows.get(1), "temperature"), 4);
        ThermalPoint point = simulate(
                hamiltonian,
                (int) number(rows.get(0), "size"),
                ladder,
                new Schedule(200, 300, 10, Start.BOTH),
                2048,
                1);
        for (Map<String, String> row : rows) {
            Rung rung = point.rungs().get(row.get("nishimori").equals("1") ? 0 : 3);
            for (Observable observable :
                    List.of(Observable.ORDER, Observable.ORDER2, Observable.CHI, Observable.B3, Observable.BINDER)) {
                Estimate reference =
                        new Estimate(number(row, observable.column()), number(row, observable.column() + "_err"));
                Estimate measured = rung.get(observable);
                String what = observable + " at T = " + rung.temperature();
                double noise = 4 * Math.hypot(reference.error(), measured.error());
                if (observable != Observable.CHI && observable != Observable.B3) {
                    agree(reference, measured, what);
                } else if (!rung.nishimori()) {
                    assertEquals(reference.value(), measured.value(), noise + 0.1 * Math.abs(reference.value()), what);
                } else if (observable == Observable.CHI) {
                    assertTrue(measured.value() > reference.value() - noise, what);
                }
            }
        }
    }

    /** A chain that starts in equilibrium, at T_N from the drawn error, can only understate χ, and needs no ladder. */
    @Test
    void susceptibilityAtNishimoriTemperatureEqualsThatOfALongStationaryChain() {
        Hamiltonian hamiltonian = named("rcpgm", 0.05);
        double nishimori = hamiltonian.nishimoriTemperature();
        Rung alone = simulate(hamiltonian, 4, ladder(nishimori), new Schedule(0, 400, 40, Start.PLANTED), 2048, 7)
                .rungs()
                .get(0);
        Rung tempered = simulate(
                        hamiltonian,
                        4,
                        Ladder.geometric(nishimori, 1.8, 4),
                        new Schedule(200, 300, 10, Start.BOTH),
                        2048,
                        7)
                .rungs()
                .get(0);
        // The two share their disorder, so they agree far better than their error bars.
        assertEquals(
                alone.get(Observable.CHI).value(),
                tempered.get(Observable.CHI).value(),
                2 * alone.get(Observable.CHI).error());
    }

    /** The two sizes must be in one order just below the known T_c, and in the other just above. */
    @ParameterizedTest
    @CsvSource({"rbim, 2.269185, 8, 16, 0.02", "r8vm, 3.640957, 8, 16, 0.02", "rpgm, 1.313, 6, 10, 0.03"})
    void withoutDisorderTheBinderRatiosCrossAtTheKnownTemperature(
            String model, double critical, int small, int large, double margin) {
        Ladder ladder = Ladder.geometric(critical * (1 - margin), critical * (1 + margin), 4);
        Schedule schedule = new Schedule(300, 2500, 10, Start.BOTH);
        List<Rung> smaller =
                simulate(named(model, 0), small, ladder, schedule, 64, 2).rungs();
        List<Rung> larger =
                simulate(named(model, 0), large, ladder, schedule, 64, 3).rungs();
        assertTrue(larger.get(0).get(Observable.BINDER).value()
                > smaller.get(0).get(Observable.BINDER).value());
        assertTrue(larger.get(3).get(Observable.BINDER).value()
                < smaller.get(3).get(Observable.BINDER).value());
    }

    @ParameterizedTest
    @CsvSource({
        "rbim, 0.11, 7",
        "r8vm, 0.19, 6",
        "rpgm, 0.04, 5",
        "rcpgm, 0.07, 3",
        "rcpgm-circuit, 0.009, 5",
        "lopsided-gauge, 0.1, 4"
    })
    void energyOnNishimoriLineEqualsPlantedEnergy(String model, double p, int size) {
        Hamiltonian hamiltonian = named(model, p);
        Ladder ladder = Ladder.geometric(hamiltonian.nishimoriTemperature(), Ladders.hottest(hamiltonian), 8);
        SummaryStatistics excess = new SummaryStatistics();
        for (int seed = 0; seed < 24; seed++) {
            SectorMoments moments = Simulation.run(new Block(
                            hamiltonian,
                            size,
                            ladder,
                            new Schedule(150, 100, 5, Start.HOT),
                            Engine.SLICED,
                            Seed.of(seed)))
                    .sectors()
                    .get(0);
            excess.addValue(IntStream.range(0, Block.SAMPLES)
                    .mapToDouble(sample -> moments.statistics(0, sample)[Statistic.ENERGY_EXCESS.index()])
                    .average()
                    .orElseThrow());
        }
        double error = excess.getStandardDeviation() / Math.sqrt((double) excess.getN());
        assertEquals(0, excess.getMean(), 4.5 * error);
        assertTrue(error < 0.01);
    }

    @Test
    void withoutJyTheCoupledModelIsTwoUncoupledOnes() {
        Ladder ladder = ladder(0.8, 0.95, 1.1, 1.3);
        Schedule schedule = new Schedule(100, 200, 5, Start.BOTH);
        List<Rung> coupled = simulate(named("independent", 0.04), 4, ladder, schedule, 1024, 4)
                .rungs();
        List<Rung> single =
                simulate(named("rpgm", 0.04), 4, ladder, schedule, 1024, 5).rungs();
        for (int rung = 0; rung < ladder.size(); rung++) {
            for (Observable observable : Observable.values()) {
                Estimate one = single.get(rung).get(observable);
                int copies = observable == Observable.ENERGY || observable == Observable.SPECIFIC_HEAT ? 2 : 1;
                agree(
                        new Estimate(copies * one.value(), copies * one.error()),
                        coupled.get(rung).get(observable),
                        observable.name());
            }
        }
    }

    /** The engines share their disorder here, so only thermal noise parts them. */
    @Test
    void bothEnginesMeasureTheSameMomentsInBothSectorsOfAnOddGaugeLattice() {
        Hamiltonian hamiltonian = named("lopsided-gauge", 0.12);
        SummaryStatistics[] differences = IntStream.range(0, 2 * Moment.values().length)
                .mapToObj(k -> new SummaryStatistics())
                .toArray(SummaryStatistics[]::new);
        for (int seed = 0; seed < 16; seed++) {
            Schedule schedule = new Schedule(30, 90, 1, Start.PLANTED);
            BlockMoments sliced =
                    Simulation.run(new Block(hamiltonian, 3, ladder(3), schedule, Engine.SLICED, Seed.of(seed)));
            BlockMoments plain =
                    Simulation.run(new Block(hamiltonian, 3, ladder(3), schedule, Engine.PLAIN, Seed.of(seed)));
            for (int k = 0; k < differences.length; k++) {
                int sector = k % 2;
                int moment = k / 2;
                differences[k].addValue(IntStream.range(0, Block.SAMPLES)
                        .mapToDouble(sample -> sliced.sectors().get(sector).moments(0, 0, sample)[moment]
                                - plain.sectors().get(sector).moments(0, 0, sample)[moment])
                        .average()
                        .orElseThrow());
            }
        }
        for (int k = 0; k < differences.length; k++) {
            assertEquals(
                    0, differences[k].getMean(), 5.5 * differences[k].getStandardDeviation() / 4, "moment " + k / 2);
        }
    }

    @Test
    void anAutomaticLadderSwapsEvenlyAndEndsAboveTheTransition() {
        Hamiltonian hamiltonian = named("rcpgm", 0.05);
        Ladder ladder = Ladders.automatic(hamiltonian, 6);
        List<Rung> rungs = simulate(hamiltonian, 6, ladder, new Schedule(100, 100, 5, Start.PLANTED), 64, 6)
                .rungs();
        assertTrue(rungs.get(0).nishimori());
        assertTrue(rungs.get(rungs.size() - 1).get(Observable.B3).value() > 0);
        rungs.subList(0, rungs.size() - 1).forEach(rung -> assertEquals(0.48, rung.swapRate(), 0.22));
    }

    /** Stored tasks name these ladders by their rule, so a changed rule needs a new name. */
    @Test
    void theNamedLaddersKeepTheirRungs() {
        Hamiltonian hamiltonian = named("rcpgm", 0.05);
        double nishimori = hamiltonian.nishimoriTemperature();
        assertEquals(Ladder.geometric(nishimori, 1.55 * nishimori, 4), Ladders.shortest(hamiltonian, 8));
        assertEquals(8, Ladders.shortest(hamiltonian, 12).size());
    }

    /** Far above the transition m is the mean of independent signs, whose moments are sums over a binomial. */
    @Test
    void theLogSkewOfIndependentLinesIsThatOfABinomial() {
        BinomialDistribution reversed = new BinomialDistribution(16, 0.5);
        double exact = 0;
        for (int k = 1; k <= 4; k++) {
            double moment = 0;
            for (int lines = 0; lines <= 16; lines++) {
                moment += reversed.probability(lines) * Math.pow(Math.abs(1 - lines / 8.0), k);
            }
            exact += new int[] {1, -3, 3, -1}[k - 1] * Math.log(moment);
        }
        Estimate skew = simulate(named("rpgm", 0.03), 4, ladder(1000), new Schedule(10, 4000, 7, Start.BOTH), 256, 3)
                .rungs()
                .get(0)
                .get(Observable.LOG_SKEW);
        assertEquals(exact, skew.value(), 4 * skew.error());
        assertTrue(skew.error() < 0.01, skew.toString());
    }

    private static void agree(Estimate expected, Estimate actual, String what) {
        assertEquals(expected.value(), actual.value(), 4 * Math.hypot(expected.error(), actual.error()), what);
    }

    private static double number(Map<String, String> row, String column) {
        return Double.parseDouble(row.get(column));
    }
}
