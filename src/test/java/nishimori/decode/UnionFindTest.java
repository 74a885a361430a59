package nishimori.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.BitSet;
import nishimori.fault.FaultModel;
import nishimori.fault.Syndrome;
import nishimori.model.Models;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnionFindTest {
    private static final int DISTANCE = 7;

    /** Delfosse and Nickerson's Theorem 1. Faults are drawn close together in number, which makes the hard cases. */
    @ParameterizedTest
    @ValueSource(strings = {"toric", "planar", "rotated"})
    void erasuresPlusTwiceTheErrorsBelowTheDistanceAreAlwaysCorrected(String code) {
        FaultModel model =
                Models.parse("noise = 'bit-flip'\ncode = '" + code + "'").faults(DISTANCE, 1, 0.05);
        Decoder decoder = Decoders.named("uf").prepare(model).get();
        UniformRandomProvider random = Seed.of(1).stream();
        for (int trial = 0; trial < 20_000; trial++) {
            double[] probabilities = new double[model.faults()];
            Arrays.fill(probabilities, 0.05);
            int errors = random.nextInt(DISTANCE / 2 + 1);
            int first = random.nextInt(model.faults());
            int step = random.nextInt(1, 2 * DISTANCE + 1);
            BitSet struck = new BitSet();
            for (int i = 0; i < DISTANCE - 1 - errors; i++) {
                int fault = (first + step * random.nextInt(DISTANCE)) % model.faults();
                struck.set(fault, i < errors || random.nextBoolean());
                probabilities[fault] = i < errors ? 0.05 : 0.5;
            }
            BitSet flips = new BitSet();
            struck.stream()
                    .flatMap(f -> Arrays.stream(model.part(f, 0).observables()))
                    .forEach(flips::flip);
            Syndrome syndrome = RandomGraphs.syndrome(
                    model, RandomGraphs.detectorsOf(model, struck).stream().toArray());
            syndrome.setProbabilities(probabilities);
            assertEquals(flips, RandomGraphs.decode(decoder, syndrome).flips(), "trial " + trial);
        }
    }
}
