package nishimori.cli;

import static nishimori.cli.Outcome.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import nishimori.input.CsvTable;
import nishimori.optimal.ExactOptimum;
import nishimori.stim.DemFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The one statistical check allows four standard errors, a false alarm for 1 seed in 15,000. */
class OptimumCommandTest {
    private static final String STEANE = """
            error(0.1) D0 L0
            error(0.1) D1 L0
            error(0.1) D0 D1 L0
            error(0.1) D2
            error(0.1) D0 D2
            error(0.1) D1 D2
            error(0.1) D0 D1 D2
            """;

    @TempDir
    Path folder;

    @Test
    void theCsvHoldsTheExactRateAndDoesNotDependOnTheThreads() throws IOException {
        String decoders = "--decoders=trellis,{ name = 'bp', iterations = 1 }";
        List<CsvTable.Row> rows = csv("--shots=5000", "--threads=1", decoders);
        List<CsvTable.Row> threaded = csv("--shots=5000", "--threads=3", decoders);
        assertEquals(List.of("optimal", "trellis", "bp(iterations=1)"), column(rows, "decoder"));
        for (String name : List.of("shots", "errors", "lower_bound", "upper_bound_err", "class_entropy")) {
            assertEquals(column(rows, name), column(threaded, name));
        }
        assertNotEquals(column(rows, "errors"), column(csv("--shots=5000", "--seed=1", decoders), "errors"));
        CsvTable.Row best = rows.get(0);
        double exact = ExactOptimum.of(DemFile.parse("", STEANE)).rates().failure();
        assertEquals(
                exact,
                best.get("lower_bound").number(),
                4 * best.get("lower_bound_err").number());
        assertEquals("trellis", best.get("method").text());
        assertEquals(best.get("errors").text(), rows.get(1).get("errors").text());
    }

    @Test
    void theTableGivesEachDecodersFactor() {
        Outcome outcome = optimum(STEANE, "--shots=3000", "--decoders=trellis");
        assertTrue(outcome.out().contains("3000 shots, method trellis"), outcome.out());
        assertTrue(outcome.out().matches("(?s).*\ntrellis .* 1 \\(0\\.9\\d* to 1\\.\\d+\\).*"), outcome.out());
        assertEquals("", outcome.err());
    }

    @Test
    void theFilesHoldTheRatesAndTheirRatio() {
        Path rates = folder.resolve("rates.csv");
        Path excess = folder.resolve("excess.csv");
        optimum(STEANE, "--shots=500", "--decoders=bp", "--rates_out=" + rates, "--excess_out=" + excess);
        List<CsvTable.Row> rows = CsvTable.read(rates, "shots").rows();
        CsvTable.Row bp = CsvTable.read(excess, "factor").rows().get(1);
        assertEquals("bp", bp.get("decoder").text());
        assertEquals(
                rows.get(1).get("errors").number() / rows.get(0).get("errors").number(),
                bp.get("factor").number(),
                1e-12);
    }

    @Test
    void withoutFailuresItGivesOnlyAnUpperLimitAndAsksForShots() {
        Outcome outcome = optimum(STEANE.replace("0.1", "1e-5"), "--shots=1000", "--decoders=bp");
        assertTrue(outcome.out().contains("below 0.0039") && outcome.out().contains("unknown"), outcome.out());
        assertTrue(outcome.err().contains("Raise --shots or --seconds"), outcome.err());
    }

    @Test
    void aTimeOfZeroStillTakesOneShot() {
        assertTrue(optimum(STEANE, "--seconds=0").out().contains(": 1 shots"));
    }

    @Test
    void badRequestsGetARemedy() {
        assertRefused("either --shots or --seconds", STEANE, "optimum", "--dem=-", "--shots=1", "--seconds=1");
        assertRefused("--shots: 0 is out of range", STEANE, "optimum", "--dem=-", "--shots=0");
        assertRefused("optimal always runs", STEANE, "optimum", "--dem=-", "--decoders=optimal");
        assertRefused("no observable", "error(0.1) D0", "optimum", "--dem=-");
        assertRefused("choose trellis", "error(0.1) D0 D1 D2 L0", "optimum", "--dem=-", "--method=worm");
        assertRefused("flips 3 detectors", "error(0.1) D0 D1 D2 L0", "optimum", "--dem=-", "--decoders=mwpm");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    @Timeout(120)
    void aSignalPrintsWhatHasBeenFound() throws IOException, InterruptedException {
        Path out = folder.resolve("out");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "-Dnishimori.terminal=true",
                        Main.class.getName(),
                        "optimum",
                        "--dem=" + Files.writeString(folder.resolve("m.dem"), STEANE),
                        "--seconds=1000")
                .redirectOutput(out.toFile())
                .start();
        try (BufferedReader progress = child.errorReader(StandardCharsets.UTF_8)) {
            assertTrue(progress.lines().anyMatch(line -> line.contains("shots, bounds")));
            child.toHandle().destroy();
            assertTrue(progress.lines().anyMatch(line -> line.contains("Stopped early")));
            assertEquals(1, child.waitFor());
            assertTrue(Files.readString(out).contains("best possible"));
        } finally {
            child.destroyForcibly();
        }
    }

    private static Outcome optimum(String model, String... flags) {
        return Outcome.run(
                model,
                Stream.concat(Stream.of("optimum", "--dem=-"), Stream.of(flags)).toArray(String[]::new));
    }

    private List<CsvTable.Row> csv(String... flags) throws IOException {
        String[] all =
                Stream.concat(Stream.of("--format=csv"), Stream.of(flags)).toArray(String[]::new);
        Path file = Files.writeString(
                folder.resolve("rates.csv"), optimum(STEANE, all).out());
        return CsvTable.read(file, "shots").rows();
    }

    private static List<String> column(List<CsvTable.Row> rows, String name) {
        return rows.stream().map(row -> row.get(name).text()).toList();
    }
}
