package nishimori.cli;

import static nishimori.cli.Outcome.assertRefused;
import static nishimori.cli.Outcome.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.model.Models;
import nishimori.optimal.Optimal;
import nishimori.optimal.WormDecoder;
import nishimori.random.Seed;
import nishimori.stim.DemFile;
import nishimori.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OptimalCommandsTest {
    /** With the event D0, the odds that L0 flipped are 4 to 1. */
    private static final String TWO_WAYS = "error(0.5) D0 L0\nerror(0.2) D0\n";

    @TempDir
    Path folder;

    @Test
    void decodeGivesTheUpperBoundsPredictionsFromTheSyndromesAlone() throws IOException {
        StringWriter text = new StringWriter();
        DemFile.write(Models.builtIn("rotated-circuit").faults(3, 3, 0.02), text);
        FaultModel model = DemFile.parse("m.dem", text.toString());
        WormDecoder judge = new Optimal().withBudget(500).posterior(model).newDecoder();
        Sampler sampler = Sampler.of(model);
        Shot shot = new Shot(model);
        StringBuilder events = new StringBuilder();
        StringBuilder expected = new StringBuilder();
        for (int i = 0; i < 300; i++) {
            sampler.sample(Seed.of(i).stream(), shot);
            events.append("shot");
            for (int k = 0; k < shot.syndrome().count(); k++) {
                events.append(" D").append(shot.syndrome().event(k));
            }
            events.append('\n');
            expected.append(
                    judge.judge(shot, Seed.of(i)).blind().likeliest().flips().isEmpty() ? "0\n" : "1\n");
        }
        String dem = file("m.dem", text.toString());
        String[] flags = {"decode", "--dem", dem, "--in_format=dets", "--decoder=optimal", "--budget=5e2", "--threads=3"
        };
        assertEquals(expected.toString(), run(events.toString(), flags).out());
    }

    @Test
    void decodeWritesClassProbabilities() throws IOException {
        String dem = file("m.dem", TWO_WAYS + "error(0.25) L2\n");
        Path out = folder.resolve("classes");
        Outcome exact = run("1\n", "decode", "--dem", dem, "--decoder=exact", "--probabilities_out=" + out);
        assertEquals("100\n", exact.out());
        assertEquals("100:0.6 101:0.2 000:0.15 001:0.05\n", Files.readString(out));
        run("1\n", "decode", "--dem", dem, "--decoder=optimal", "--effort=100", "--probabilities-out=" + out);
        assertTrue(Files.readString(out).matches("100:0\\.(58|59|6[01]?)\\d* 101:.*\n"), Files.readString(out));
    }

    @Test
    void decodeWarnsWhereTheMovesMayNotReachEveryError() throws IOException {
        String dem = file("m.dem", "error(0.1) D0 D1 ^ D2 D3 L0\n");
        Outcome outcome = run("1111\n", "decode", "--dem", dem, "--decoder=optimal", "--method=worm");
        assertEquals("1\n", outcome.out());
        assertTrue(outcome.err().contains("m.dem:1: the moves of optimal may not reach every error"), outcome.err());
    }

    @Test
    void decodeRefusesFlagsThatItsDecoderCannotHonour() throws IOException {
        String dem = file("m.dem", TWO_WAYS);
        String out = "--probabilities_out=" + folder.resolve("classes");
        assertRefused("mwpm gives no class probabilities", "1\n", "decode", "--dem", dem, out);
        assertRefused("are for the decoder optimal", "1\n", "decode", "--dem", dem, "--budget=10");
        assertRefused("--budget: 0 is out of range", "1\n", "decode", "--dem", dem, "--decoder=optimal", "--budget=0");
    }

    @Test
    void scorePairsTheDecoderWithEitherReference() throws IOException {
        String truth = "1\n".repeat(80) + "0\n".repeat(20);
        String guesses = "0\n".repeat(10) + "1\n".repeat(85) + "0\n".repeat(5);
        for (String reference : List.of("exact", "optimal")) {
            Map<String, String> row = columns(score(truth, guesses, "--format=csv", "--reference=" + reference));
            assertEquals(
                    reference + " 100 25 20 15 0.05 1.25 1",
                    Stream.of("reference shots errors optimal_errors both_wrong gap factor bounds_met".split(" ", -1))
                            .map(row::get)
                            .collect(Collectors.joining(" ")));
        }
    }

    @Test
    void scoreWarnsOfADecoderThatBeatsTheOptimumAndOfOpenBounds() throws IOException {
        String truth = "1\n".repeat(70) + "0\n".repeat(30);
        Outcome cheat = score(truth, truth);
        assertTrue(cheat.out().contains("got 0 wrong and exact got 30 wrong"), cheat.out());
        assertTrue(cheat.err().contains("beats the optimum"), cheat.err());
        assertTrue(score(truth, truth, "--budget=1", "--method=worm").err().contains("have not met"));
    }

    @Test
    void scoreTakesOneFileAsBothTruthAndPredictionsAndAdmitsThatItSawNoFailure() throws IOException {
        String flips = file("o.01", "0\n1\n");
        String dem = "--dem=" + file("m.dem", "error(0.1) D0 L0\nerror(1e-6) L0\n");
        Outcome outcome = run("0\n1\n", "score", dem, "--obs_in", flips, "--predictions", flips, "--reference=optimal");
        assertTrue(outcome.out().contains("Of 2 shots, the decoder got 0 wrong"), outcome.out());
        assertTrue(outcome.out().contains("lies between 0.000 and 0.0196"), outcome.out());
        assertTrue(
                outcome.err().contains("too few failures") && outcome.err().contains("--check_shots"), outcome.err());
    }

    @Test
    void scoreAnswersForAColourCodeBeyondTheExactTable() {
        String dem = "--dem=" + Reference.path("../faults/no-reference-for-hyperedges/model.dem");
        String events = folder.resolve("events").toString();
        String truth = folder.resolve("truth").toString();
        String guesses = folder.resolve("guesses").toString();
        run("", "sample", dem, "--shots=2000", "--seed=1", "--out", events, "--obs_out", truth);
        run("", "decode", dem, "--in", events, "--out", guesses, "--decoder=bp-osd");
        Outcome outcome =
                run("", "score", dem, "--in", events, "--obs_in", truth, "--predictions", guesses, "--format=csv");
        assertTrue(outcome.err().contains("the method trellis"), outcome.err());
        assertEquals("1", columns(outcome).get("bounds_met"));
        assertTrue(Double.parseDouble(columns(outcome).get("factor_low")) > 1, outcome.out());
    }

    @Test
    void scoreRefusesFilesThatDoNotBelongTogether() throws IOException {
        String hundred = "1\n".repeat(100);
        assertTrue(score(hundred, "1\n").err().contains("guess.01: the file ends after 1 shots"));
        assertTrue(score(hundred, hundred + "1\n").err().contains("guess.01: the file goes on"));
        assertTrue(score(hundred + "1\n", hundred).err().contains("obs.01: the file goes on"));
        String dem = file("m.dem", TWO_WAYS);
        String guesses = "--predictions=" + file("guess.01", "");
        assertRefused("needs the true flips", "", "score", "--dem", dem, guesses);
        assertRefused("no shots to score", "", "score", "--dem", dem, guesses, "--in_includes_appended_observables");
    }

    /** Scores 100 shots in each of which D0 fired. */
    private Outcome score(String truth, String guesses, String... more) throws IOException {
        Stream<String> flags = Stream.of(
                "score",
                "--dem=" + file("m.dem", TWO_WAYS),
                "--obs_in=" + file("obs.01", truth),
                "--predictions=" + file("guess.01", guesses));
        return run("1\n".repeat(100), Stream.concat(flags, Stream.of(more)).toArray(String[]::new));
    }

    private static Map<String, String> columns(Outcome outcome) {
        List<String[]> lines =
                outcome.out().lines().map(line -> line.split(",", -1)).toList();
        Map<String, String> row = new HashMap<>();
        for (int i = 0; i < lines.get(0).length; i++) {
            row.put(lines.get(0)[i], lines.get(1)[i]);
        }
        return row;
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
