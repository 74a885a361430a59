package nishimori.zne;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class WignerTest {
    private static final int ORIGIN = 70;
    private static final int LATTICE_STEP = 20;

    @Test
    void totalLossLeavesTheVacuumsGaussian() {
        Wigner wigner = Wigner.afterLoss(GkpCode.withPhotons(4), 60);
        double[] axis = wigner.axis();
        double[][] values = wigner.values();
        for (int q = 0; q < axis.length; q++) {
            for (int p = 0; p < axis.length; p++) {
                assertEquals(Math.exp(-axis[q] * axis[q] - axis[p] * axis[p]) / Math.PI, values[p][q], 1e-9);
            }
        }
    }

    @Test
    void lossScalesThePhotonNumberByTheTransmissivity() {
        GkpCode code = GkpCode.withPhotons(1.1); // Small enough to lie within the grid.
        assertEquals(1.1, photons(Wigner.ofCodespace(code)), 1e-4);
        assertEquals(photons(Wigner.ofPlus(code)) * Math.exp(-0.3), photons(Wigner.afterLoss(code, 0.3)), 1e-4);
    }

    @Test
    void plusStateHasEvenParityAndFringesThatAlternateAlongP() {
        double[][] values = Wigner.ofPlus(GkpCode.withPhotons(30)).values();
        assertEquals(1 / Math.PI, values[ORIGIN][ORIGIN], 1e-9);
        assertTrue(values[ORIGIN][ORIGIN + LATTICE_STEP] > 0.25);
        assertTrue(values[ORIGIN + LATTICE_STEP][ORIGIN + LATTICE_STEP / 2] < -0.25);
    }

    @Test
    void recoveryFromNoLossChangesNothing() {
        GkpCode code = GkpCode.withPhotons(3);
        assertArrayEquals(
                Wigner.ofPlus(code).values()[80], Wigner.afterRecovery(code, 0).values()[80], 1e-9);
    }

    /** ⟨n⟩ = ∫ W (q² + p² − 1)/2. */
    private static double photons(Wigner wigner) {
        double[] axis = wigner.axis();
        double[][] values = wigner.values();
        double sum = 0;
        for (int q = 0; q < axis.length; q++) {
            for (int p = 0; p < axis.length; p++) {
                sum += values[p][q] * (axis[q] * axis[q] + axis[p] * axis[p] - 1) / 2;
            }
        }
        return sum * Math.pow(axis[1] - axis[0], 2);
    }
}
