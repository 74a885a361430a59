package nishimori.zne;

import static nishimori.zne.GkpCodeTest.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import nishimori.random.Seed;
import nishimori.stats.Draws;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtrapolatorTest {
    private static final Extrapolator EXTRAPOLATOR = new Extrapolator(200, Seed.of(1));
    private static final PowerLaw TRUTH = new PowerLaw(0.95, -0.4, 1.3);

    @ParameterizedTest
    @CsvSource({"0.95, -0.4, 1.3", "0, 2, 0.3", "-7, 100, 4"})
    void knownPowerLawIsRecovered(double limit, double amplitude, double exponent) {
        Extrapolation result = EXTRAPOLATOR.extrapolate(exact(n -> limit + amplitude * Math.pow(n, -exponent)));
        assertEquals(limit, result.limit().value(), 1e-7);
        assertEquals(amplitude, result.law().amplitude(), 1e-5);
        assertEquals(exponent, result.exponent().value(), 1e-6);
        assertEquals(0, result.limit().error(), 1e-6);
        assertEquals(-exponent, result.residualSlope(), 1e-3);
        assertEquals(1, result.residualLinearity(), 1e-6);
        assertEquals("ok", result.status());
    }

    @Test
    void richardsonIsExactOnAPolynomialAndExposesThePowerLawsBias() {
        Extrapolation result = EXTRAPOLATOR.extrapolate(exact(n -> 0.9 - 0.5 / n + 0.4 / (n * n)));
        assertEquals(0.9, result.richardson().value(), 1e-10);
        double bias = Math.abs(result.limit().value() - 0.9);
        assertTrue(bias > 2 * result.limit().error());
        assertEquals(bias, result.spread(), 1e-9);
    }

    /** At a true coverage from 92% to 96%, the count leaves this range with a probability below 1e-3. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bootstrapIntervalCoversTheTrueLimit(boolean errorsGiven) {
        Draws draws = new Draws(Seed.of(2).stream());
        int covered = 0;
        for (int trial = 0; trial < 250; trial++) {
            List<Observation> data = noisy(draws, 0.001, errorsGiven ? 0.001 : Double.NaN);
            covered += EXTRAPOLATOR.extrapolate(data).interval().contains(TRUTH.limit()) ? 1 : 0;
        }
        assertTrue(covered >= 215 && covered <= 248, covered + " of 250");
    }

    @Test
    void aPointWithALargeErrorHasNoPull() {
        List<Observation> data = noisy(new Draws(Seed.of(3).stream()), 0, 0.001);
        data.add(new Observation(40, 0.2, 1000));
        assertEquals(TRUTH.limit(), EXTRAPOLATOR.extrapolate(data).limit().value(), 1e-7);
    }

    /** The scatter of 29 points is within a factor of two of its expectation, but for 1e-4 of seeds. */
    @Test
    void understatedErrorsAreFlaggedAndScaledUp() {
        Extrapolation honest = EXTRAPOLATOR.extrapolate(noisy(new Draws(Seed.of(4).stream()), 0.001, 0.001));
        Extrapolation understated = EXTRAPOLATOR.extrapolate(noisy(new Draws(Seed.of(4).stream()), 0.001, 1e-5));
        assertTrue(understated.flags().contains(FitFlag.POOR_FIT));
        assertEquals(0, Math.log(understated.limit().error() / honest.limit().error()), Math.log(2));
    }

    @Test
    void degenerateFitsAreFlagged() {
        assertTrue(EXTRAPOLATOR.extrapolate(exact(Math::log)).flags().contains(FitFlag.NO_EXPONENT));
        assertTrue(flagsOfExact(n -> Math.pow(n - 9, 2) / 1000).contains(FitFlag.NOT_MONOTONIC));
        assertEquals(List.of(FitFlag.UNPHYSICAL), flagsOfExact(n -> 1.01 - 1 / n));
        assertTrue(flagsOfExact(n -> 1 - Math.exp(-n)).contains(FitFlag.MODEL_DEPENDENT));
        assertEquals(
                "few-points",
                EXTRAPOLATOR.extrapolate(exact(TRUTH::at).subList(0, 5)).status());
        Extrapolation flat = EXTRAPOLATOR.extrapolate(exact(n -> 0.25));
        assertEquals("flat", flat.status());
        assertEquals(0.25, flat.law().at(5));
    }

    @Test
    void orderOfTheObservationsDoesNotMatter() {
        List<Observation> data = noisy(new Draws(Seed.of(5).stream()), 0.001, Double.NaN);
        Extrapolation forwards = EXTRAPOLATOR.extrapolate(data);
        Collections.reverse(data);
        assertEquals(forwards, EXTRAPOLATOR.extrapolate(data));
    }

    @Test
    void unusableObservationsAreRefused() {
        List<Observation> data = new ArrayList<>(exact(n -> 1 / n).subList(0, 3));
        data.add(new Observation(2, 0.4));
        assertRefused("too few points for a fit", () -> EXTRAPOLATOR.extrapolate(data));
        data.add(new Observation(9, 0.1, 0.01));
        assertRefused("Give all or none", () -> EXTRAPOLATOR.extrapolate(data));
        assertRefused("standard error of 0.0", () -> new Observation(2, 1, 0));
        assertRefused("photon number of -2.0", () -> new Observation(-2, 1));
    }

    @Test
    void parityGivesNoCreditForUndershootingOnceTheExactLimitIsKnown() {
        Parity parity = new Parity(
                List.of(
                        new Parity.Cut(5, -0.3),
                        new Parity.Cut(6, 0.01),
                        new Parity.Cut(7, 0.09),
                        new Parity.Cut(8, 0.15),
                        new Parity.Cut(9, 0.11)),
                0.12,
                0.1);
        assertEquals(6, parity.photons());
        assertEquals(9, parity.accuratePhotons());
    }

    @Test
    void exactPowerLawReachesParityWithTheFewestPoints() {
        Parity parity = Parity.of(EXTRAPOLATOR.extrapolate(exact(n -> 0.02 + 0.3 / n)), 0.02);
        assertEquals(26, parity.cuts().size());
        assertEquals(0.03, parity.raw(), 1e-15);
        assertEquals(5, parity.photons());
        assertEquals(5, parity.accuratePhotons());
    }

    @Test
    void theMainFitIsNoCrossCheckOfItself() {
        Extrapolation result =
                EXTRAPOLATOR.extrapolate(exact(n -> 1 - Math.pow(n, -0.3)).subList(0, 4));
        assertEquals(Double.NaN, result.spread());
    }

    private static List<FitFlag> flagsOfExact(DoubleUnaryOperator curve) {
        return EXTRAPOLATOR.extrapolateExact(exact(curve), 1e-9, -1, 1).flags();
    }

    private static List<Observation> exact(DoubleUnaryOperator curve) {
        return IntStream.rangeClosed(2, 30)
                .mapToObj(n -> new Observation(n, curve.applyAsDouble(n)))
                .toList();
    }

    private static List<Observation> noisy(Draws draws, double noise, double statedError) {
        List<Observation> data = new ArrayList<>();
        for (int n = 2; n <= 30; n++) {
            data.add(new Observation(n, TRUTH.at(n) + noise * draws.normal(), statedError));
        }
        return data;
    }
}
