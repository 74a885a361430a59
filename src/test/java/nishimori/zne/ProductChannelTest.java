package nishimori.zne;

import static nishimori.zne.LogicalPauli.X;
import static nishimori.zne.LogicalPauli.Y;
import static nishimori.zne.LogicalPauli.Z;
import static org.junit.jupiter.api.Assertions.assertEquals;

import nishimori.random.Seed;
import nishimori.stats.Estimate;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class ProductChannelTest {
    private static final GkpCode CODE = GkpCode.withPhotons(2);

    @Test
    void bellCorrelatorsMultiplyTheRowsOfBothModes() {
        LogicalChannel a = CODE.underLoss(0.2);
        LogicalChannel b = CODE.underLoss(0.5);
        ProductChannel pair = new ProductChannel(a, b);
        double xx = a.transfer(X, X) * b.transfer(X, X) + a.transfer(X, Z) * b.transfer(X, Z);
        assertEquals(xx, pair.conditional(X, X, TwoQubitState.BELL), 1e-9);
        assertEquals(xx, pair.conditional(Z, Z, TwoQubitState.BELL), 1e-9);
        assertEquals(-a.transfer(Y, Y) * b.transfer(Y, Y), pair.conditional(Y, Y, TwoQubitState.BELL), 1e-9);
    }

    @Test
    void productStatesFactoriseEvenWhenTheyLeak() {
        LogicalChannel a = CODE.underLoss(0.1, Cutoff.DEFAULT.atMost(6));
        LogicalChannel b = CODE.underLoss(0.4, Cutoff.DEFAULT.atMost(9));
        // (3|0⟩ + 4i|1⟩) ⊗ (2|0⟩ + |1⟩)
        TwoQubitState state = TwoQubitState.pure(new double[] {6, 3, 0, 0}, new double[] {0, 0, 8, 4});
        QubitState first = new QubitState(0, 0.96, -0.28);
        QubitState second = new QubitState(0.8, 0, 0.6);
        ProductChannel pair = new ProductChannel(a, b);
        assertEquals(a.weight(first) * b.weight(second), pair.weight(state), 1e-14);
        for (LogicalPauli p : LogicalPauli.values()) {
            for (LogicalPauli q : LogicalPauli.values()) {
                assertEquals(TwoQubitState.product(first, second).expectation(p, q), state.expectation(p, q), 1e-14);
                assertEquals(a.conditional(p, first) * b.conditional(q, second), pair.conditional(p, q, state), 1e-14);
            }
        }
    }

    /**
     * Over Haar states a correlator has the density ¾(1 − t²), so its mean size is 3/8. Four standard errors are
     * exceeded by 6e-5 of seeds.
     */
    @Test
    void haarErrorOfDepolarizingNoiseHasItsClosedForm() {
        LogicalChannel shrink = new LogicalChannel(
                MatrixUtils.createRealDiagonalMatrix(new double[] {1, 0.8, 0.8, 0.8})
                        .getData(),
                0);
        Estimate error = new HaarEnsemble(20_000, Seed.of(1)).meanError(new ProductChannel(shrink, shrink));
        assertEquals((1 - 0.64) * 3 / 8, error.value(), 4 * error.error());
        assertEquals(0, error.error(), 5e-4);
    }
}
