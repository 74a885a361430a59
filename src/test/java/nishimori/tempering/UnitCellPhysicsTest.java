package nishimori.tempering;

import static nishimori.testing.SpinModels.named;
import static nishimori.testing.SpinModels.simulate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import nishimori.analysis.thermo.Observable;
import nishimori.analysis.thermo.Rung;
import nishimori.random.Seed;
import nishimori.spin.Hamiltonian;
import nishimori.stats.Estimate;
import nishimori.testing.CellModels;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** About 200 comparisons at 4.5 standard errors or more: a false alarm in under 1% of seeds. */
class UnitCellPhysicsTest {
    /**
     * The two sizes must be in one order just below the known T_c, and in the other just above. The kagome lattice has
     * 4 / ln(3 + 2√3), and the 3D toric code under phase flips is the gauge model that is dual to the cubic lattice.
     */
    @ParameterizedTest
    @CsvSource({
        "triangular, bit-flip, 3.640957, 8, 16, 0.02",
        "hexagonal, bit-flip, 1.518651, 6, 12, 0.02",
        "kagome, bit-flip, 2.143319, 5, 10, 0.02",
        "toric-3d, bit-flip, 4.5115, 4, 8, 0.02",
        "toric-3d, phase-flip, 1.313, 5, 8, 0.04",
        "colour, bit-flip, 2.269185, 9, 18, 0.02",
        "colour-488, bit-flip, 2.269185, 6, 12, 0.02"
    })
    void withoutDisorderTheBinderRatiosCrossAtTheKnownTemperature(
            String code, String noise, double critical, int small, int large, double margin) {
        Hamiltonian hamiltonian = CellModels.of(code, noise, 0);
        Ladder ladder = Ladder.geometric(critical * (1 - margin), critical * (1 + margin), 4);
        Schedule schedule = new Schedule(300, 2500, 10, Start.BOTH);
        List<Rung> smaller =
                simulate(hamiltonian, small, ladder, schedule, 64, 2).rungs();
        List<Rung> larger =
                simulate(hamiltonian, large, ladder, schedule, 64, 3).rungs();
        assertTrue(larger.get(0).get(Observable.BINDER).value()
                > smaller.get(0).get(Observable.BINDER).value());
        assertTrue(larger.get(3).get(Observable.BINDER).value()
                < smaller.get(3).get(Observable.BINDER).value());
        assertTrue(Ladders.coldest(hamiltonian) < 0.8 * critical && Ladders.hottest(hamiltonian) > 1.1 * critical);
    }

    @ParameterizedTest
    @CsvSource({
        "triangular, bit-flip, 0.164, 5",
        "hexagonal, bit-flip, 0.08, 4",
        "toric-3d, bit-flip, 0.23, 3",
        "colour, bit-flip, 0.12, 6",
        "colour, depolarizing, 0.21, 6",
        "colour-488, lopsided, 0.45, 4",
        "colour, faulty, 0.1, 3"
    })
    void energyOnNishimoriLineEqualsPlantedEnergy(String code, String noise, double p, int size) {
        Hamiltonian hamiltonian = CellModels.of(code, noise, p);
        Ladder ladder = Ladder.geometric(hamiltonian.nishimoriTemperature(), Ladders.hottest(hamiltonian), 8);
        Schedule schedule = new Schedule(150, 50, 5, Start.HOT);
        SummaryStatistics excess = new SummaryStatistics();
        for (int seed = 0; seed < 24; seed++) {
            SectorMoments moments = Simulation.run(
                            new Block(hamiltonian, size, ladder, schedule, Engine.SLICED, Seed.of(seed)))
                    .sectors()
                    .get(0);
            excess.addValue(IntStream.range(0, Block.SAMPLES)
                    .mapToDouble(sample -> moments.statistics(0, sample)[Statistic.ENERGY_EXCESS.index()])
                    .average()
                    .orElseThrow());
        }
        double error = excess.getStandardDeviation() / Math.sqrt((double) excess.getN());
        assertEquals(0, excess.getMean(), 4.5 * error);
        int terms = hamiltonian.spinLattice(size).cellsPerSite() * hamiltonian.sectors();
        assertTrue(error < 0.01 * terms, "The comparison is too loose to mean much: " + error);
    }

    /** The two share no lattice, rule or reader. */
    @ParameterizedTest
    @CsvSource({
        "square, bit-flip, rbim, 0.11, 6",
        "square, depolarizing, r8vm, 0.19, 5",
        "xzzx, depolarizing, r8vm, 0.19, 4",
        "square, phenomenological, rpgm, 0.04, 3",
        "square, faulty-depolarizing, rcpgm, 0.06, 3"
    })
    void theToricCodeAsAUnitCellAgreesWithItsBuiltInModel(String code, String noise, String model, double p, int size) {
        Hamiltonian cell = CellModels.of(code, noise, p);
        Hamiltonian builtIn = named(model, p);
        assertEquals("unit cell", cell.name());
        assertEquals(builtIn.nishimoriTemperature(), cell.nishimoriTemperature());
        Ladder ladder = Ladders.shortest(builtIn, size);
        Schedule schedule = new Schedule(100, 100, 5, Start.BOTH);
        List<Rung> expected = simulate(builtIn, size, ladder, schedule, 2048, 1).rungs();
        List<Rung> actual = simulate(cell, size, ladder, schedule, 2048, 2).rungs();
        for (int rung = 0; rung < ladder.size(); rung++) {
            for (Observable observable : Observable.values()) {
                Estimate one = expected.get(rung).get(observable);
                Estimate other = actual.get(rung).get(observable);
                assertEquals(
                        one.value(), other.value(), 4.5 * Math.hypot(one.error(), other.error()), observable.name());
            }
        }
    }
}
