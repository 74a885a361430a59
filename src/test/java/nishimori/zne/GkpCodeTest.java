package nishimori.zne;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import nishimori.input.InputException;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GkpCodeTest {
    @ParameterizedTest
    @ValueSource(doubles = {1.000001, 1.3, 2, 7.5, 30, 200})
    void codewordsAreOrthonormalAndHoldThePhotonsAskedFor(double photons) {
        GkpCode code = GkpCode.withPhotons(photons);
        double[] zero = code.codeword(0);
        double[] one = code.codeword(1);
        double[] sums = new double[4];
        for (int n = 0; n < zero.length; n++) {
            sums[0] += zero[n] * zero[n];
            sums[1] += one[n] * one[n];
            sums[2] += zero[n] * one[n];
            sums[3] += n * (zero[n] * zero[n] + one[n] * one[n]) / 2 / photons;
        }
        assertArrayEquals(new double[] {1, 1, 0, 1}, sums, 1e-11);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.2, 2, 4})
    void codewordsEqualThoseOfLowdinsMethod(double photons) {
        GkpCode code = GkpCode.withPhotons(photons);
        RealMatrix encoder = DirectPetz.encoder(code.delta(), 150);
        for (int bit = 0; bit < 2; bit++) {
            assertArrayEquals(encoder.getColumn(bit), Arrays.copyOf(code.codeword(bit), 150), 1e-6);
        }
    }

    @Test
    void stabilizerExpectationsApproachOne() {
        double previous = 0;
        for (double photons : new double[] {2, 4, 10, 30, 100}) {
            GkpCode code = GkpCode.withPhotons(photons);
            double stabilizer = code.stabilizer();
            assertTrue(previous < stabilizer && stabilizer < 1);
            if (photons >= 10) {
                // Separate Gaussian teeth give exp(−π Δ²), up to terms in Δ⁶.
                assertEquals(Math.exp(-Math.PI * code.delta() * code.delta()), stabilizer, 0.3 / Math.pow(photons, 3));
            }
            previous = stabilizer;
        }
        assertTrue(previous > 0.98);
    }

    @Test
    void hermiteFunctionsKeepTheirNormWhereTheGaussianUnderflows() {
        int levels = 2000;
        double step = 2 / Hermite.reach(levels);
        double norm = 0;
        for (double q : Hermite.grid(levels, step)) {
            norm += step * Math.pow(Hermite.functions(levels, q)[levels - 1], 2);
        }
        assertEquals(1, norm, 1e-10);
    }

    @Test
    void impossibleInputIsRefusedWithItsValueAndTheRule() {
        assertRefused("1.0 cannot be reached", () -> GkpCode.withPhotons(1));
        assertRefused("NaN cannot be reached", () -> GkpCode.withPhotons(Double.NaN));
        assertRefused("past the limit of 200", () -> GkpCode.withPhotons(1e9));
        assertRefused("-0.1 is impossible", () -> GkpCode.withPhotons(2).underLoss(-0.1));
        assertRefused("from 1e-12 to 0.01", () -> Cutoff.forAccuracy(0));
        assertRefused("at least 3", () -> Cutoff.DEFAULT.atMost(2));
        assertRefused("is no state", () -> new QubitState(1, 1, 0));
    }

    static void assertRefused(String expected, Executable action) {
        String message = assertThrows(InputException.class, action).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
