package nishimori.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.model.Models;
import nishimori.random.Seed;
import nishimori.stim.DemFile;
import nishimori.stim.ShotFormat;
import nishimori.stim.ShotLayout;
import nishimori.stim.ShotReader;
import nishimori.testing.Reference;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;

/** Matching against PyMatching's answers on Stim's shots. */
class ReferenceMatchingTest {
    private static final String SURFACE = "pymatching/surface_code_rotated_memory_x_13_0.01";
    private static final String TORIC = "pymatching/toric_code_unrotated_memory_x_5_0.005";

    private record Decoded(double weight, String flips, boolean mistaken) {}

    @Test
    void weightsEqualTheReferenceOnEveryShot() throws IOException {
        for (Path folder : matchingCases()) {
            assertWeights(
                    folder.resolve("weights.txt"),
                    decode("mwpm", folder.resolve("model.dem"), folder.resolve("dets.b8"), false));
        }
        assertWeights(
                Reference.path(SURFACE + "_1000_shots_no_buckets_weights_pymatchingv0.7_exact.txt"), surface("mwpm"));
    }

    @Test
    void mistakesOnPyMatchingsOwnDataAreThoseThatItMakes() throws IOException {
        assertEquals(44, surface("mwpm").stream().filter(Decoded::mistaken).count());
        List<Decoded> toric = decode("mwpm", Reference.path(TORIC + ".dem"), Reference.path(TORIC + "_1000.b8"), true);
        // The torus is symmetric, so some shots have lightest matchings in more than one class.
        assertTrue(Math.abs(toric.stream().filter(Decoded::mistaken).count() - 11) <= 3);
    }

    /** Ties in the first pass change the second, so the predictions cannot all agree. */
    @Test
    void correlatedPredictionsAreFarCloserToTheReferenceThanPlainOnes() throws IOException {
        List<String> expected = Files.readAllLines(
                Reference.path(SURFACE + "_1000_shots_no_buckets_predictions_pymatching_correlated.txt"));
        long correlated = differences(expected, surface("mwpm-correlated"));
        long plain = differences(expected, surface("mwpm"));
        assertTrue(5 * correlated < plain, correlated + " against " + plain);
    }

    /** Each of the 32 rates, and the two sums, may be off by 4.2 standard errors: a false alarm in 1,000 seeds. */
    @Test
    void failureRatesEqualTheReferenceWithinErrors() {
        for (String name : List.of("mwpm", "mwpm-correlated")) {
            double excess = 0;
            double variance = 0;
            for (Map<String, String> row : Reference.rows("stim/rates.csv")) {
                int size = Integer.parseInt(row.get("distance"));
                int shots = 1_000_000 / (size * size * size);
                double known = Double.parseDouble(row.get("shots"));
                double rate =
                        Double.parseDouble(row.get(name.equals("mwpm") ? "errors_plain" : "errors_correlated")) / known;
                FaultModel model =
                        Models.builtIn("rotated-circuit").faults(size, size, Double.parseDouble(row.get("p")));
                double off = failures(Decoders.named(name), model, shots) - shots * rate;
                double spread = shots * rate * (1 - rate) * (1 + shots / known);
                // The added 3 covers the Poisson tail where only a few failures are expected.
                assertTrue(Math.abs(off) < 4.2 * Math.sqrt(spread) + 3, name + " " + row + " is off by " + off);
                excess += off;
                variance += spread;
            }
            assertEquals(0, excess / Math.sqrt(variance), 4.2, name);
        }
    }

    private static long differences(List<String> lines, List<Decoded> shots) {
        return IntStream.range(0, lines.size())
                .filter(i -> !shots.get(i).flips().equals(lines.get(i).equals("1") ? "{0}" : "{}"))
                .count();
    }

    private static int failures(DecoderFactory factory, FaultModel model, int shots) {
        Decoder decoder = factory.prepare(model).get();
        Sampler sampler = Sampler.of(model);
        UniformRandomProvider random = Seed.of(1).with(model.meanFaults()).stream();
        Shot shot = new Shot(model);
        int failures = 0;
        for (int i = 0; i < shots; i++) {
            sampler.sample(random, shot);
            failures += RandomGraphs.decode(decoder, shot.syndrome()).flips().equals(shot.flips()) ? 0 : 1;
        }
        return failures;
    }

    private static List<Path> matchingCases() throws IOException {
        try (Stream<Path> folders = Files.list(Reference.path("stim"))) {
            List<Path> cases = folders.filter(folder -> Files.exists(folder.resolve("weights.txt")))
                    .sorted()
                    .toList();
            assertEquals(14, cases.size());
            return cases;
        }
    }

    private static void assertWeights(Path file, List<Decoded> shots) throws IOException {
        List<String> expected = Files.readAllLines(file);
        assertEquals(expected.size(), shots.size());
        for (int i = 0; i < shots.size(); i++) {
            assertEquals(Double.parseDouble(expected.get(i)), shots.get(i).weight(), 1e-4, file + ":" + (i + 1));
        }
    }

    private static List<Decoded> surface(String name) throws IOException {
        return decode(name, Reference.path(SURFACE + ".dem"), Reference.path(SURFACE + "_1000_shots.b8"), true);
    }

    private static List<Decoded> decode(String name, Path dem, Path shots, boolean appended) throws IOException {
        FaultModel model = DemFile.read(dem);
        Decoder decoder = Decoders.named(name).prepare(model).get();
        List<Decoded> decoded = new ArrayList<>();
        try (InputStream in = Files.newInputStream(shots)) {
            ShotLayout layout = new ShotLayout(model.detectors(), model.observables(), appended);
            ShotReader reader = ShotFormat.B8.reader(shots.toString(), in, layout);
            Syndrome syndrome = new Syndrome(model.detectors());
            BitSet truth = new BitSet();
            while (reader.read(syndrome, truth)) {
                Correction correction = RandomGraphs.decode(decoder, syndrome);
                BitSet flips = correction.flips();
                decoded.add(new Decoded(correction.weight(), flips.toString(), !flips.equals(truth)));
            }
        }
        return decoded;
    }
}
