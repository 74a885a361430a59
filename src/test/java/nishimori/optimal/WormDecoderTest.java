package nishimori.optimal;

import static nishimori.optimal.Cases.dem;
import static nishimori.optimal.Cases.flips;
import static nishimori.optimal.Cases.syndrome;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import nishimori.decode.Correction;
import nishimori.decode.Decoder;
import nishimori.decode.Decoders;
import nishimori.fault.FaultModel;
import nishimori.fault.Shot;
import nishimori.input.InputException;
import nishimori.model.Models;
import nishimori.random.Seed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WormDecoderTest {
    @Test
    void theBlindChainDependsOnTheSyndromeAlone() {
        FaultModel model = Models.builtIn("rotated-circuit").faults(3, 3, 0.015);
        Posterior posterior =
                new Optimal().withMethod(Optimal.Method.WORM).withEffort(0.2).posterior(model);
        WormDecoder judge = posterior.newDecoder();
        Cases.forShots(
                model,
                50,
                shot -> assertEquals(
                        posterior.newDecoder().classes(shot.syndrome()),
                        judge.judge(shot, Seed.of(shot.faultCount())).blind()));
    }

    /** Each step is over five paired standard errors, so the false-alarm rate is below 1e-5. */
    @Test
    void optimalBeatsCorrelatedMatchingWhichBeatsMatching() {
        FaultModel model = Models.builtIn("r8vm").faults(8, 0, 0.17);
        List<Integer> failures = new ArrayList<>();
        for (String name : List.of("{ name = 'optimal', method = 'worm', effort = 0.5 }", "mwpm-correlated", "mwpm")) {
            Decoder decoder = Decoders.parse(name).prepare(model).get();
            int[] count = {0};
            Cases.forShots(model, 1200, shot -> {
                Correction correction = new Correction();
                decoder.decode(shot.syndrome(), correction);
                count[0] += correction.flips().equals(shot.flips()) ? 0 : 1;
            });
            failures.add(count[0]);
        }
        assertTrue(failures.get(0) < failures.get(1) && failures.get(1) < failures.get(2), failures::toString);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{ name = 'optimal', method = 'worm' }", "optimal", "trellis", "exact"})
    void awkwardErrorModelsGetTheRightClass(String name) {
        assertEquals(flips(), predict(name, "error(0.001) D0 L0 / error(0.01) D0", 0));
        assertEquals(flips(), predict(name, "error(0.5) L0 / error(0.1) D0", 0));
        assertEquals(flips(0), predict(name, "error(0.501) L0 / error(0.1) D0"));
        assertEquals(flips(0), predict(name, "error(1) D0 D1 L0 / error(0.1) D0 / error(0.1) D1"));
        assertEquals(flips(0), predict(name, "error(1) D0 D1 L0 / error(0.1) D0 / error(0.1) D1", 0, 1));
        assertEquals(flips(70), predict(name, "error(0.1) D0 L70 / error(0) D0", 0));
        assertEquals(flips(0), predict(name, "error(0.1) D0 D1 L0 ^ D2 D3", 0, 1, 2, 3));
        assertEquals(flips(1), predict(name, "error(0.1) D0 D0 D1 L1 / error(0.2) D5 D6 L0", 1));
        assertEquals(flips(), predict(name, "detector D0 / logical_observable L0"));
        assertEquals(flips(), predict(name, "error(0.3) D0 D0"));
    }

    @Test
    void aSyndromeThatNoErrorGivesIsImpossible() {
        FaultModel ring = dem("error(0.1) D0 D1 / error(0.1) D1 D2 / error(0.1) D2 D0 L0");
        Correction correction = new Correction();
        new Optimal().withMethod(Optimal.Method.WORM).prepare(ring).get().decode(syndrome(ring, 1), correction);
        assertTrue(correction.isImpossible());
    }

    @Test
    void everyBuiltInModelOfEdgesIsWithinReach() {
        for (String name : Models.builtInNames()) {
            if (name.startsWith("colour") || name.equals("rbim-3d")) {
                continue;
            }
            FaultModel model = Models.builtIn(name).faults(3, 3, name.startsWith("gkp") ? 0.5 : 0.005);
            assertFalse(
                    new Optimal()
                            .withMethod(Optimal.Method.WORM)
                            .posterior(model)
                            .caveat()
                            .isPresent(),
                    name);
        }
    }

    @Test
    void faultsWhosePartsCannotStrikeAloneAreNamed() {
        FaultModel model = dem("error(0.1) D4 / error(0.1) D0 ^ D1 L0 / error(0.1) D1 L0 ^ D2 / error(0.1) D0 ^ D2");
        String caveat = new Optimal()
                .withMethod(Optimal.Method.WORM)
                .posterior(model)
                .caveat()
                .orElseThrow();
        assertTrue(caveat.startsWith("model.dem:2: ") && caveat.contains("bounds still hold"), caveat);
    }

    @Test
    void aFaultThatIsNotMadeOfEdgesIsRefusedWithItsLine() {
        FaultModel model = dem("error(0.1) D0 / error(0.1) D1 D2 D3");
        String message = assertThrows(
                        InputException.class,
                        () -> new Optimal().withMethod(Optimal.Method.WORM).posterior(model))
                .getMessage();
        assertTrue(message.startsWith("model.dem:2"), message);
    }

    @Test
    void theBudgetCapsTheChainAndTheEffortLengthensIt() {
        FaultModel model = Models.builtIn("r8vm").faults(4, 0, 0.19);
        long usual = Cases.bracket(new Optimal().withMethod(Optimal.Method.WORM), model, 50)
                .steps();
        long capped = Cases.bracket(
                        new Optimal().withMethod(Optimal.Method.WORM).withBudget(1000), model, 50)
                .steps();
        assertTrue(capped < 50 * 2 * 1500 && usual > 5 * capped, capped + " against " + usual);
        assertTrue(Cases.bracket(new Optimal().withMethod(Optimal.Method.WORM).withEffort(8), model, 50)
                        .steps()
                > 2 * usual);
    }

    @Test
    void optionsAreInTheIdentityAndBadOnesAreRefused() {
        assertEquals(
                "optimal(budget=1000 effort=4)",
                Decoders.parse("{ name = 'optimal', effort = 4, budget = 1e3 }").identity());
        assertThrows(InputException.class, () -> Decoders.parse("{ name = 'optimal', budget = 0 }"));
        assertThrows(
                InputException.class,
                () -> new Optimal().withMethod(Optimal.Method.WORM).withEffort(Double.NaN));
    }

    @Test
    void aShotWithoutItsFaultsCannotBePlanted() {
        FaultModel model = dem("error(0.1) D0 L0");
        Shot shot = new Shot(model);
        shot.syndrome().add(0);
        WormDecoder decoder =
                new Optimal().withMethod(Optimal.Method.WORM).posterior(model).newDecoder();
        assertThrows(IllegalArgumentException.class, () -> decoder.judge(shot, Seed.of(1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "optimal"})
    void theConfidenceIsTheProbabilityOfThePredictedClass(String name) {
        // No detector sees the second fault, so it is summed, and the sampler too is exact.
        FaultModel model = dem("error(0.1) D0 / error(0.2) L0");
        Correction correction = new Correction();
        Decoders.parse(name).prepare(model).get().decode(syndrome(model, 0), correction);
        assertEquals(0.8, correction.confidence(), 1e-12);
    }

    private static BitSet predict(String name, String lines, int... events) {
        FaultModel model = dem(lines);
        Correction correction = new Correction();
        Decoders.parse(name).prepare(model).get().decode(syndrome(model, events), correction);
        assertFalse(correction.isImpossible() || Double.isNaN(correction.weight()), lines);
        return correction.flips();
    }
}
