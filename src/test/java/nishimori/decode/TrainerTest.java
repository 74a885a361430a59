package nishimori.decode;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import nishimori.decode.internal.training.CrossEntropySearch;
import nishimori.model.Models;
import nishimori.random.Seed;
import org.junit.jupiter.api.Test;

class TrainerTest {
    @Test
    void theCrossEntropyMethodFindsAMinimumBeyondItsFirstSpread() {
        for (int seed = 0; seed < 20; seed++) {
            CrossEntropySearch search = new CrossEntropySearch(new double[] {0.1, 0.1}, Seed.of(seed));
            for (int generation = 0; generation < 40; generation++) {
                search.improve(x -> Math.abs(x[0] - 0.5) + Math.abs(x[1] + 0.3));
            }
            assertArrayEquals(new double[] {0.5, -0.3}, search.mean(), 0.01);
        }
    }

    @Test
    void guidanceThatSendsEveryEventToTheBoundaryIsJudgedToHurt() {
        Trainer trainer = new Trainer();
        trainer.add(Models.parse("code = 'planar'\nnoise = 'bit-flip'").experiment(5, 1, 0.05), Seed.of(1));
        HeldOut heldOut = trainer.judge(new Guidance(1, 1, 0, 0, -1, 0.01, 100), 3000);
        assertEquals(HeldOut.Verdict.HURTS, heldOut.verdict());
        assertEquals(3000, heldOut.shots());
    }

    @Test
    void thePairedTestIsMcNemarsExactOne() {
        assertEquals(2 * (1 + 10 + 45) / 1024.0, new HeldOut(100, 5, 8, 2).pValue(), 1e-12);
        assertEquals(HeldOut.Verdict.NO_DIFFERENCE, new HeldOut(100, 5, 8, 2).verdict());
        assertEquals(HeldOut.Verdict.NO_DIFFERENCE, new HeldOut(100, 5, 0, 0).verdict());
        assertEquals(HeldOut.Verdict.HELPS, new HeldOut(100, 5, 9, 1).verdict());
        assertTrue(new HeldOut(100, 5, 0, 6).summary().startsWith("Guidance does not help, but hurts"));
    }
}
