package nishimori.optimal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import nishimori.fault.FaultModel;
import nishimori.random.Seed;
import nishimori.stats.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each comparison allows four standard errors, so the class raises a false alarm for under 1 seed in 1,000. */
class BracketTest {
    private static final FaultModel TORUS = Cases.code("noise = 'depolarizing'", 3, 0, 0.1);
    private static final ExactOptimum.Rates EXACT = ExactOptimum.of(TORUS).rates();

    @ParameterizedTest
    @ValueSource(longs = {1, 30, 300})
    void chainsThatAreFarTooShortStillBracketTheExactRate(long budget) {
        Bracket bracket =
                Cases.bracket(new Optimal().withMethod(Optimal.Method.WORM).withBudget(budget), TORUS, 10_000);
        assertBrackets(bracket, EXACT);
        assertFalse(bracket.hasMet());
    }

    @Test
    void chainsOfTheirOwnLengthMeetAtTheExactRate() {
        Bracket bracket =
                new Optimal().withMethod(Optimal.Method.WORM).posterior(TORUS).bracket(2000, Seed.of(7), 2);
        assertBrackets(bracket, EXACT);
        assertTrue(bracket.hasMet());
        assertEquals(
                EXACT.failure(), bracket.middle().value(), 4 * bracket.middle().error());
        assertEquals(EXACT.classEntropy(), bracket.entropy().value(), 0.15 * EXACT.classEntropy());
    }

    @Test
    void boundsHoldWhereTheMovesReachNothing() {
        FaultModel pureY = Cases.code("code = 'planar' / noise = 'pauli' / y = 'p'", 3, 0, 0.3);
        assertTrue(new Optimal()
                .withMethod(Optimal.Method.WORM)
                .posterior(pureY)
                .caveat()
                .isPresent());
        Bracket bracket =
                Cases.bracket(new Optimal().withMethod(Optimal.Method.WORM).withBudget(300), pureY, 3000);
        assertBrackets(bracket, ExactOptimum.of(pureY).rates());
    }

    @Test
    void estimatesAreMeansWhoseErrorsAllowForUnseenFailures() {
        Bracket bracket = Bracket.of(true, 0.1, 0.5, 1, 10).plus(Bracket.of(false, 0.3, 0.3, 0, 20));
        assertEstimate(0.2, 0.1, bracket.lower());
        assertEstimate(0.4, 0.1, bracket.upper());
        assertEstimate(0.2, 0.2, bracket.gap());
        assertEstimate(0.3, 0, bracket.middle());
        assertEstimate(0.5, 0.5, bracket.entropy());
        assertEquals(0.5, bracket.rate().value());
    }

    private static void assertEstimate(double value, double error, Estimate estimate) {
        assertEquals(value, estimate.value(), 1e-12);
        // Four unseen terms of 1 among two shots add a variance of 1.
        assertEquals(Math.hypot(error, 1), estimate.error(), 1e-7);
    }

    private static void assertBrackets(Bracket bracket, ExactOptimum.Rates exact) {
        String shown = bracket.lower() + " to " + bracket.upper() + " against " + exact;
        assertTrue(bracket.lower().value() - 4 * bracket.lower().error() <= exact.failure(), shown);
        assertTrue(bracket.upper().value() + 4 * bracket.upper().error() >= exact.failure(), shown);
        assertTrue(bracket.entropy().value() - 4 * bracket.entropy().error() <= exact.classEntropy(), shown);
        // The counted failures and the smoothed upper bound measure the same thing, if the planted chain is exact.
        assertEquals(bracket.rate().value(), bracket.upper().value(), 4 * Math.sqrt(0.25 / bracket.shots()), shown);
    }
}
