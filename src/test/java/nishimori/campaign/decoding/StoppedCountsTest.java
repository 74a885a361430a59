package nishimori.campaign.decoding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Sweep;
import org.junit.jupiter.api.Test;

/** Runs whose counts decide where they end. */
class StoppedCountsTest {
    /** The first run stands for a search under other rules, which has placed its shots elsewhere. */
    @Test
    void anUnfinishedSearchShowsAllOfItsStoredShotsAndNoOthers() {
        String model = "model = 'rbim'\nsizes = [4, 6, 8]\n";
        InMemoryRun memory = new InMemoryRun();
        Sweep stored = memory.run(model + "p = [0.05, 0.0987, 0.15]\n[decoding]\nshots = 1000");
        memory.run(model + "p = [0.123]\n[decoding]\ndecoders = ['uf']\nshots = 1000");
        memory.run(model + "p = [0.2]\n[decoding]\nshots = 1000");
        memory.open(model + "p = { from = 0.05, to = 0.15 }\n[decoding]\nprecision = 0.001");
        assertEquals(
                InMemoryRun.numbers(stored), InMemoryRun.numbers(memory.plan().sweep(memory)));
    }

    /** The mean has a standard error of 4%, so the first check is a false alarm for 1 set of seeds in 2,000. */
    @Test
    void aSmallMaxErrorsLeavesTheRateUnbiased() {
        String run = "model = { name = 'r', code = 'repetition', noise = 'bit-flip' }\nsizes = [3]\np = [0.015]\n"
                + "[decoding]\nshots = 100000\nmax_errors = 3";
        List<Rate> rates = IntStream.range(0, 400)
                .mapToObj(seed -> new InMemoryRun()
                        .run("seed = " + seed + "\n" + run)
                        .rates()
                        .get(0))
                .toList();
        double truth = 3 * 0.015 * 0.015 - 2 * Math.pow(0.015, 3);
        assertEquals(truth, rates.stream().mapToDouble(Rate::value).average().orElseThrow(), 0.14 * truth);
        double raw = rates.stream()
                .mapToDouble(rate -> (double) rate.errors() / rate.shots())
                .average()
                .orElseThrow();
        assertTrue(raw > 1.14 * truth, "The bias shows in errors / shots, which is " + raw);
    }
}
