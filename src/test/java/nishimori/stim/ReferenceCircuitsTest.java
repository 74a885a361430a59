package nishimori.stim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.input.InputException;
import nishimori.random.Seed;
import nishimori.testing.Reference;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;

/** Every reference circuit against what Stim made of it. */
class ReferenceCircuitsTest {
    private record Case(Path folder, JsonObject facts, Circuit circuit) {
        boolean is(String kind) {
            return facts.get("kind").getAsString().equals(kind);
        }

        FaultModel stimModel() {
            return DemFile.read(folder.resolve(is("language") ? "expected.dem" : "model.dem"));
        }
    }

    @TestFactory
    Stream<DynamicTest> errorModelIsStims() throws IOException {
        return eachCase(c -> {
            FaultModel expected = c.stimModel();
            FaultModel model =
                    DemFile.parse("ours", DemFileTest.written(c.circuit().independentErrors(Decomposition.NONE, 1)));
            assertSameErrors(expected, model, Fault::symptom);
            assertEquals(merged(expected, Fault::symptom).size(), model.faults());
            assertEquals(c.facts().get("detectors").getAsInt(), model.detectors());
            assertEquals(c.facts().get("observables").getAsInt(), model.observables());
            for (int detector = 0; detector < model.detectors(); detector++) {
                assertArrayEquals(expected.coordinates(detector), model.coordinates(detector));
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> decompositionIsStimsAndKeepsEachErrorWhole() throws IOException {
        return eachCase(c -> {
            if (c.is("matching")) {
                assertSameErrors(c.stimModel(), c.circuit().faultModel(), fault -> Set.copyOf(fault.parts()));
            } else {
                assertSameErrors(
                        c.stimModel(), c.circuit().independentErrors(Decomposition.WHERE_POSSIBLE, 1), Fault::symptom);
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> approximationIsNeededWhereStimNeedsIt() throws IOException {
        return eachCase(c -> {
            if (c.is("language") && c.facts().get("approximate_disjoint_errors").getAsBoolean()) {
                assertThrows(InputException.class, () -> c.circuit().independentErrors(Decomposition.NONE, 0));
            } else {
                FaultModel exact = c.circuit().faultModel(Decomposition.NONE);
                assertEquals(exact.sites(), exact.faults());
            }
        });
    }

    /** Fisher's exact test on each of some 4,000 bits, at 1e-9 a side. False-alarm rate: 1e-5. */
    @TestFactory
    Stream<DynamicTest> eachBitFiresAsOftenAsInStimsShots() throws IOException {
        return eachCase(c -> {
            FaultModel model = c.circuit().faultModel();
            int stimShots = c.facts().get("shots").getAsInt();
            int shots = c.is("language") ? 1_000_000 : 10_000;
            int[] expected = c.is("language") ? listedCounts(c) : countsInFiles(c, model);
            int[] counts = new int[expected.length];
            Sampler sampler = Sampler.of(model);
            UniformRandomProvider random =
                    Seed.of(1).with(c.folder().getFileName().toString()).stream();
            Shot shot = new Shot(model);
            for (int i = 0; i < shots; i++) {
                sampler.sample(random, shot);
                tally(shot.syndrome(), shot.flips(), model, counts);
            }
            for (int bit = 0; bit < counts.length; bit++) {
                assertTrue(plausible(counts[bit], shots, expected[bit], stimShots), "bit " + bit);
            }
        });
    }

    private static boolean plausible(int count, int shots, int otherCount, int otherShots) {
        double rate = (double) (count + otherCount) / (shots + otherShots);
        double error = Math.sqrt(rate * (1 - rate) * (1.0 / shots + 1.0 / otherShots));
        if (Math.abs((double) count / shots - (double) otherCount / otherShots) <= 4 * error) {
            return true;
        }
        HypergeometricDistribution split =
                new HypergeometricDistribution(null, shots + otherShots, count + otherCount, shots);
        return Math.min(split.cumulativeProbability(count), split.upperCumulativeProbability(count)) > 1e-9;
    }

    private static int[] listedCounts(Case c) {
        return Stream.of("detector_counts", "observable_counts")
                .flatMap(key -> c.facts().getAsJsonArray(key).asList().stream())
                .mapToInt(count -> count.getAsInt())
                .toArray();
    }

    private static int[] countsInFiles(Case c, FaultModel model) throws IOException {
        int[] counts = new int[model.detectors() + model.observables()];
        try (InputStream dets = Files.newInputStream(c.folder().resolve("dets.b8"));
                InputStream obs = Files.newInputStream(c.folder().resolve("obs.01"))) {
            ShotReader events = ShotFormat.B8.reader("dets", dets, ShotLayout.events(model));
            ShotReader observables = ShotFormat.ZERO_ONE.reader("obs", obs, ShotLayout.flips(model));
            Syndrome syndrome = new Syndrome(model.detectors());
            BitSet flips = new BitSet();
            while (events.read(syndrome, flips) && observables.read(flips)) {
                tally(syndrome, flips, model, counts);
            }
            assertEquals(c.facts().get("shots").getAsInt(), events.shots());
        }
        return counts;
    }

    private static void tally(Syndrome syndrome, BitSet flips, FaultModel model, int[] counts) {
        for (int i = 0; i < syndrome.count(); i++) {
            counts[syndrome.event(i)]++;
        }
        for (int o = flips.nextSetBit(0); o >= 0; o = flips.nextSetBit(o + 1)) {
            counts[model.detectors() + o]++;
        }
    }

    private static void assertSameErrors(FaultModel expected, FaultModel actual, Function<Fault, Object> key) {
        Map<Object, Double> wanted = merged(expected, key);
        Map<Object, Double> found = merged(actual, key);
        wanted.forEach((error, p) -> assertEquals(p, found.getOrDefault(error, 0.0), 1e-9 * p, error::toString));
        assertEquals(wanted.size(), found.size());
    }

    private static Map<Object, Double> merged(FaultModel model, Function<Fault, Object> key) {
        Map<Object, Double> errors = new HashMap<>();
        for (int i = 0; i < model.faults(); i++) {
            errors.merge(key.apply(model.fault(i)), model.probability(i), (a, b) -> a + b - 2 * a * b);
        }
        return errors;
    }

    private static Stream<DynamicTest> eachCase(ThrowingConsumer<Case> check) throws IOException {
        List<Path> folders;
        try (Stream<Path> entries = Files.list(Reference.path("stim"))) {
            folders = entries.filter(Files::isDirectory).sorted().toList();
        }
        assertEquals(22, folders.size());
        return DynamicTest.stream(
                folders.stream(), folder -> folder.getFileName().toString(), folder -> {
                    JsonObject facts =
                            new Gson().fromJson(Files.readString(folder.resolve("case.json")), JsonObject.class);
                    check.accept(new Case(folder, facts, Circuit.read(folder.resolve("circuit.stim"))));
                });
    }
}
