package nishimori.analysis.thermo;

import static nishimori.testing.SpinModels.ladder;
import static nishimori.testing.SpinModels.named;
import static nishimori.testing.SpinModels.simulate;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Set;
import nishimori.model.PauliChannel;
import nishimori.model.PauliNoise;
import nishimori.spin.Hamiltonian;
import nishimori.stats.Estimate;
import nishimori.tempering.Ladder;
import nishimori.tempering.Schedule;
import nishimori.tempering.Start;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;

/** The rate of false alarms of the verdict itself is measured in {@code ErrorBarsTest}. */
class EquilibriumChecksTest {
    private static Rung atNishimori(Hamiltonian hamiltonian, Schedule schedule) {
        return simulate(hamiltonian, 6, ladder(hamiltonian.nishimoriTemperature()), schedule, 128, 1)
                .rungs()
                .get(0);
    }

    @Test
    void aQuenchFailsEveryTest() {
        Rung rung = atNishimori(named("rcpgm", 0.05), new Schedule(4, 32, 1, Start.BOTH));
        assertEquals(Set.of(Doubt.STARTS_DIFFER, Doubt.DRIFTING, Doubt.ENERGY_IDENTITY), rung.doubts());
    }

    @Test
    void oneStartNeverShowsEquilibrium() {
        assertTrue(atNishimori(named("rbim", 0.1), new Schedule(500, 500, 5, Start.PLANTED))
                .doubts()
                .contains(Doubt.ONE_START));
    }

    @Test
    void aJammedModelIsFlaggedAndGivesNoNaN() {
        Rung rung = atNishimori(
                Hamiltonian.of(PauliNoise.isotropic(new PauliChannel(0, 0.1, 0), 0)),
                new Schedule(10, 40, 1, Start.BOTH));
        assertEquals(Set.of(Doubt.JAMMED), rung.doubts());
        assertEquals(1, rung.get(Observable.ORDER).value());
        assertEquals(0, rung.get(Observable.ENERGY).value(), 5);
    }

    @Test
    void aModelWithoutYErrorsIsFlaggedAndNeverTakesOne() {
        Rung rung = atNishimori(named("no-y", 0.1), new Schedule(100, 100, 2, Start.BOTH));
        assertTrue(rung.doubts().contains(Doubt.JAMMED));
        assertEquals(0, rung.get(Observable.ENERGY).value(), 5);
    }

    @Test
    void aSingleSweepGivesValuesButNoVerdict() {
        Rung rung = atNishimori(named("rbim", 0.1), new Schedule(0, 1, 1, Start.BOTH));
        assertTrue(rung.doubts().contains(Doubt.TOO_SHORT));
        assertTrue(rung.get(Observable.ORDER).error() > 0);
    }

    /** 3.5 standard errors with 80 repeats: a false alarm in under 0.1% of seeds. */
    @Test
    void theErrorOfATransitionIsItsScatterOverSeeds() {
        for (Signal signal : Signal.values()) {
            SummaryStatistics values = new SummaryStatistics();
            double meanError = 0;
            for (int seed = 0; seed < 80; seed++) {
                Estimate found = simulate(
                                named("rbim", 0.05),
                                6,
                                Ladder.geometric(1.4, 4, 8),
                                new Schedule(30, 160, 3, Start.BOTH),
                                64,
                                seed)
                        .transition(signal)
                        .temperature();
                values.addValue(found.value());
                meanError += found.error() / 80;
            }
            assertEquals(1.05, meanError / values.getStandardDeviation(), 0.35, signal.name());
        }
    }
}
