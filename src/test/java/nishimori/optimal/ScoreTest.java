package nishimori.optimal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class ScoreTest {
    /** With true coverage of 95%, fewer than 450 of 500 happens for 1 seed in 100,000. */
    @Test
    void pairedIntervalsCoverTheTruth() {
        UniformRandomProvider random = Seed.of(1).stream();
        int gaps = 0;
        int factors = 0;
        for (int trial = 0; trial < 500; trial++) {
            Score score = Score.EMPTY;
            for (int shot = 0; shot < 1000; shot++) {
                double u = random.nextDouble();
                score = score.plus(u > 0.02 && u < 0.17, u < 0.1);
            }
            gaps += score.gap().contains(0.05) ? 1 : 0;
            factors += score.factor().contains(1.5) ? 1 : 0;
        }
        assertTrue(gaps >= 450 && gaps < 498 && factors >= 450 && factors < 498, gaps + " and " + factors);
    }

    @Test
    void anOpenBracketWidensOnlyTheSideThatItCan() {
        Score exact = new Score(1000, 150, 100, 80, Optional.empty());
        Bracket open = Bracket.EMPTY;
        for (int shot = 0; shot < 1000; shot++) {
            open = open.plus(Bracket.of(false, 0.06, 0.1, 0, 1));
        }
        Score sampled = exact.checkedBy(open);
        assertEquals(exact.gap().low(), sampled.gap().low());
        assertTrue(sampled.gap().high() > exact.gap().high() + 0.04);
        assertTrue(sampled.factor().high() > exact.factor().high() / 0.6);
    }

    @Test
    void onlyAClearWinOverTheOptimumRaisesTheAlarm() {
        assertFalse(new Score(1000, 95, 100, 80, Optional.empty()).beatsOptimum());
        assertTrue(new Score(1000, 0, 100, 0, Optional.empty()).beatsOptimum());
    }
}
