package nishimori.zne;

import static nishimori.zne.LogicalPauli.I;
import static nishimori.zne.LogicalPauli.X;
import static nishimori.zne.LogicalPauli.Y;
import static nishimori.zne.LogicalPauli.Z;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import nishimori.random.Seed;
import nishimori.testing.Reference;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LogicalChannelTest {
    @Test
    void transferMatrixEqualsTheReference() {
        for (Map<String, String> row : Reference.rows("gkp-loss.csv")) {
            GkpCode code = GkpCode.withPhotons(Double.parseDouble(row.get("nbar")));
            LogicalChannel channel = code.underLoss(Double.parseDouble(row.get("loss_depth")));
            Map.of(
                            "delta", code.delta(),
                            "chi_xx", channel.transfer(X, X),
                            "chi_yy", channel.transfer(Y, Y),
                            "chi_zz", channel.transfer(Z, Z),
                            "weight", channel.weight(QubitState.PLUS))
                    .forEach((column, value) ->
                            assertEquals(Double.parseDouble(row.get(column)), value, 1e-8, column + " of " + row));
        }
    }

    @Test
    void fastRouteEqualsTheDirectPetzMap() {
        UniformRandomProvider random = Seed.of(1).stream();
        for (int trial = 0; trial < 6; trial++) {
            GkpCode code = GkpCode.withPhotons(random.nextDouble(1.05, 3.5));
            double depth = random.nextDouble(0.02, 1.2);
            double[][] direct = DirectPetz.transferMatrix(DirectPetz.encoder(code.delta(), 100), depth);
            assertTransfer(direct, code.underLoss(depth), 1e-8);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.01, 2, 30, 100})
    void zeroLossIsTheIdentity(double photons) {
        LogicalChannel channel = GkpCode.withPhotons(photons).underLoss(0);
        assertTransfer(MatrixUtils.createRealIdentityMatrix(4).getData(), channel, 1e-11);
        assertEquals(new PauliErrors(0, 0, 0), channel.twirled());
    }

    @Test
    void totalLossLeavesNothingOfTheState() {
        assertTransfer(
                MatrixUtils.createRealDiagonalMatrix(new double[] {1, 0, 0, 0}).getData(),
                GkpCode.withPhotons(5).underLoss(1e300),
                1e-9);
    }

    @Test
    void channelIsCompletelyPositiveAndTracePreserving() {
        UniformRandomProvider random = Seed.of(2).stream();
        for (int trial = 0; trial < 60; trial++) {
            double depth = Math.exp(random.nextDouble(-12, 2));
            LogicalChannel channel =
                    GkpCode.withPhotons(random.nextDouble(1.01, 12)).underLoss(depth);
            for (LogicalPauli in : LogicalPauli.values()) {
                assertEquals(in == I ? 1 : 0, channel.transfer(I, in), 1e-9);
            }
            assertTrue(lowestChoiEigenvalue(channel) > -1e-12);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-6, 1e-9})
    void cutoffMeetsItsStatedAccuracy(double accuracy) {
        for (double photons : new double[] {1.5, 6, 20}) {
            GkpCode code = GkpCode.withPhotons(photons);
            for (double depth : new double[] {0.01, 0.4, 2}) {
                LogicalChannel finest = code.underLoss(depth, Cutoff.forAccuracy(1e-12));
                LogicalChannel channel = code.underLoss(depth, Cutoff.forAccuracy(accuracy));
                assertTrue(channel.measuredAgainst(finest).error() < accuracy, photons + " photons at " + depth);
            }
        }
    }

    @Test
    void forcedCutoffLeaksAndReportsItsError() {
        GkpCode code = GkpCode.withPhotons(10);
        LogicalChannel forced = code.underLoss(0.2, Cutoff.DEFAULT.atMost(30));
        double[] zero = code.codeword(0);
        double below = 0;
        for (int n = 0; n < 30; n++) {
            below += zero[n] * zero[n];
        }
        assertEquals(below, forced.weight(QubitState.ZERO), 1e-12);
        assertEquals(forced.leakAware(Z, QubitState.ZERO) / below, forced.conditional(Z, QubitState.ZERO), 1e-12);
        assertTrue(lowestChoiEigenvalue(forced) > -1e-12);

        double actual = code.underLoss(0.2).transfer(Y, Y) - forced.transfer(Y, Y);
        assertTrue(actual > 0.01);
        assertEquals(actual, forced.error(), 1e-12);
        assertEquals(1e-9, code.underLoss(0.2, Cutoff.DEFAULT.atMost(5000)).error());
    }

    @Test
    void twirledErrorsShrinkEachAxisAsTheChannelDoes() {
        LogicalChannel channel = GkpCode.withPhotons(3).underLoss(0.3);
        PauliErrors errors = channel.twirled();
        assertEquals(channel.transfer(X, X), 1 - 2 * (errors.y() + errors.z()), 1e-9);
        assertEquals(channel.transfer(Y, Y), 1 - 2 * (errors.x() + errors.z()), 1e-9);
        assertEquals(channel.transfer(Z, Z), 1 - 2 * (errors.x() + errors.y()), 1e-9);
    }

    /** The Choi matrix is ½ Σ χ_ab σ_a ⊗ σ_bᵀ. With Y apart from the other axes it is real. */
    private static double lowestChoiEigenvalue(LogicalChannel channel) {
        double[][][] paulis = {{{1, 0}, {0, 1}}, {{0, 1}, {1, 0}}, {{0, 1}, {-1, 0}}, {{1, 0}, {0, -1}}};
        double[][] choi = new double[4][4];
        for (LogicalPauli a : LogicalPauli.values()) {
            for (LogicalPauli b : LogicalPauli.values()) {
                assertTrue((a == Y) == (b == Y) || channel.transfer(a, b) == 0);
                for (int cell = 0; cell < 16; cell++) {
                    int row = cell / 4;
                    int column = cell % 4;
                    choi[row][column] += channel.transfer(a, b)
                            * paulis[a.index][row / 2][column / 2]
                            * paulis[b.index][row % 2][column % 2]
                            / 2;
                }
            }
        }
        return new EigenDecomposition(MatrixUtils.createRealMatrix(choi)).getRealEigenvalue(3);
    }

    private static void assertTransfer(double[][] expected, LogicalChannel channel, double tolerance) {
        for (LogicalPauli out : LogicalPauli.values()) {
            for (LogicalPauli in : LogicalPauli.values()) {
                assertEquals(expected[out.index][in.index], channel.transfer(out, in), tolerance, out + " from " + in);
            }
        }
    }
}
