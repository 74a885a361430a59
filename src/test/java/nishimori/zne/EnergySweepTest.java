package nishimori.zne;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnergySweepTest {
    private static final List<Double> PHOTONS = List.of(2.0, 3.0, 4.0, 6.0, 8.0, 11.0, 15.0, 20.0);

    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.3, 0.4})
    void spreadCoversTheBiasBelowCapacity(double depth) {
        EnergySweep sweep = LossScan.of(List.of(depth), PHOTONS).sweep(depth);
        for (Quantity quantity : List.of(Quantity.QUBIT, Quantity.BELL_XX, Quantity.HAAR_ERROR)) {
            Extrapolation fit = sweep.fit(quantity);
            assertEquals(sweep.exact(quantity), fit.limit().value(), 1.1 * fit.spread(), quantity.label());
            assertFalse(fit.flags().contains(FitFlag.BEYOND_CAPACITY));
        }
    }

    @Test
    void eachQuantityIsFlaggedByTheLossesThatItSees() {
        EnergySweep sweep = scan(OptionalDouble.of(0.556), Cutoff.DEFAULT).sweep(0);
        assertEquals("flat", sweep.fit(Quantity.QUBIT).status());
        assertEquals(1, sweep.fit(Quantity.QUBIT).limit().value(), 1e-12);
        assertTrue(sweep.fit(Quantity.BELL_XX).flags().contains(FitFlag.BEYOND_CAPACITY));
        assertEquals(
                GkpCode.withPhotons(2).underLoss(0.556).transfer(LogicalPauli.X, LogicalPauli.X),
                sweep.readings(Quantity.BELL_XX).get(0).value(),
                1e-9);
    }

    @Test
    void fitsUnderAForcedCutoffAreFlagged() {
        EnergySweep sweep =
                scan(OptionalDouble.empty(), Cutoff.DEFAULT.atMost(20)).sweep(0.2);
        assertTrue(sweep.fit(Quantity.QUBIT).flags().contains(FitFlag.TRUNCATED));
    }

    @Test
    void manualsExampleRuns() {
        LogicalChannel channel = GkpCode.withPhotons(10).underLoss(0.2);
        double coherence = channel.conditional(LogicalPauli.X, QubitState.PLUS);
        PauliErrors noise = channel.twirled();
        ProductChannel pair = new ProductChannel(channel, GkpCode.withPhotons(6).underLoss(0.1));
        double bell = pair.conditional(LogicalPauli.X, LogicalPauli.X, TwoQubitState.BELL);

        LossScan scan = LossScan.of(List.of(0.2), List.of(4.0, 6.0, 8.0, 10.0, 12.0, 16.0));
        Extrapolation fit = scan.sweep(0.2).fit(Quantity.QUBIT);

        assertEquals(coherence, 1 - 2 * (noise.y() + noise.z()), 1e-9);
        assertTrue(bell < coherence && coherence < fit.limit().value());
    }

    private static LossScan scan(OptionalDouble secondDepth, Cutoff cutoff) {
        return new LossScan(
                List.of(0.0), secondDepth, PHOTONS.subList(0, 5), QubitState.ZERO, LogicalPauli.Z, cutoff, 10, 50, 1);
    }
}
