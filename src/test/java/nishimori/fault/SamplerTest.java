package nishimori.fault;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import nishimori.random.Seed;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

class SamplerTest {
    /** False-alarm rate: 1e-6. */
    @Test
    void jointDistributionOfFaultsIsTheProductOverSites() {
        double[][] sites = {{0.2}, {0.2}, {0.05, 0, 0.15}, {0.1, 0.1}, {0.5, 0.3}, {1}, {0}, {0.03}};
        FaultModel.Builder builder = FaultModel.builder("test");
        double[] exact = {1};
        for (double[] site : sites) {
            builder.site(Arrays.stream(site).mapToObj(Fault::of).toArray(Fault[]::new));
            double[] next = new double[exact.length << site.length];
            for (int before = 0; before < exact.length; before++) {
                next[before] = exact[before] * (1 - Arrays.stream(site).sum());
                for (int i = 0; i < site.length; i++) {
                    next[before + (exact.length << i)] = exact[before] * site[i];
                }
            }
            exact = next;
        }
        FaultModel model = builder.build();
        long[] counts = new long[exact.length];
        Sampler sampler = Sampler.of(model);
        UniformRandomProvider random = Seed.of(1).stream();
        Shot shot = new Shot(model);
        int shots = 2_000_000;
        for (int i = 0; i < shots; i++) {
            sampler.sample(random, shot);
            int struck = 0;
            for (int k = 0; k < shot.faultCount(); k++) {
                struck += 1 << shot.fault(k);
            }
            counts[struck]++;
        }
        double[] expected = exact;
        int[] possible =
                IntStream.range(0, exact.length).filter(i -> expected[i] > 0).toArray();
        long[] seen = Arrays.stream(possible).mapToLong(i -> counts[i]).toArray();
        assertEquals(shots, Arrays.stream(seen).sum());
        double[] shares = Arrays.stream(possible).mapToDouble(i -> expected[i]).toArray();
        assertTrue(new ChiSquareTest().chiSquareTest(shares, seen) > 1e-6);
    }

    /** False-alarm rate: 1e-6. */
    @Test
    void eachOfManyDistinctProbabilitiesIsMet() {
        FaultModel model = randomModel();
        Sampler sampler = Sampler.of(model);
        UniformRandomProvider random = Seed.of(2).stream();
        Shot shot = new Shot(model);
        long[] counts = new long[model.faults()];
        for (int i = 0; i < 20_000; i++) {
            sampler.sample(random, shot);
            for (int k = 0; k < shot.faultCount(); k++) {
                counts[shot.fault(k)]++;
            }
        }
        double[] shares = IntStream.range(0, model.faults())
                .mapToDouble(model::probability)
                .toArray();
        assertTrue(new ChiSquareTest().chiSquareTest(shares, counts) > 1e-6);
    }

    @Test
    void aShotIsTheSumOfItsFaultsAndDependsOnTheStreamAlone() {
        FaultModel model = randomModel();
        Sampler used = Sampler.of(model);
        Shot shot = new Shot(model);
        Shot twin = new Shot(model);
        for (int seed = 0; seed < 20; seed++) {
            used.sample(Seed.of(seed).stream(), shot);
            Sampler.of(model).sample(Seed.of(seed).stream(), twin);
            Symptom sum = Symptom.NONE;
            for (int k = 0; k < twin.faultCount(); k++) {
                sum = sum.xor(model.fault(twin.fault(k)).symptom());
            }
            Syndrome events = shot.syndrome();
            assertArrayEquals(
                    sum.detectors(),
                    IntStream.range(0, events.count()).map(events::event).toArray());
            assertArrayEquals(sum.observables(), shot.flips().stream().toArray());
        }
    }

    private static FaultModel randomModel() {
        UniformRandomProvider random = Seed.of(3).stream();
        FaultModel.Builder builder = FaultModel.builder("random");
        for (int site = 0; site < 3000; site++) {
            Symptom first = new Symptom(random.ints(site % 7, 0, 200).toArray(), new int[0]);
            Symptom second = new Symptom(
                    random.ints(2, 0, 200).toArray(),
                    random.ints(site % 3, 0, 71).toArray());
            builder.site(Fault.of(random.nextDouble(0.001, 0.02), first, second));
        }
        return builder.build();
    }
}
