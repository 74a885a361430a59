package nishimori.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nishimori.input.CsvTable;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs on users' own circuits. Rates must lie within 5 standard errors: a false alarm in 10⁵ for the whole class. */
class CircuitFolderTest {
    @TempDir
    Path folder;

    @Test
    void aFolderWithSintersNamesRunsAsItIsAndGivesRatesPerRound() throws IOException {
        for (int d : new int[] {3, 5}) {
            for (int rounds : new int[] {d, 3 * d}) {
                write("d=" + d + ",r=" + rounds + ",p=0.1,q=" + (2 * d - 1) + ".stim", repetition(d, rounds, 0.1));
            }
        }
        String keys = "model = 'd={size},r={rounds},p={p},q=*.stim'\nsizes = [3, 5]\np = 0.1\n";
        assertTrue(run(keys, 2).err().contains("name the same point. Choose their rounds in the run file"));
        run(keys + "rounds = '3d'", 0);
        for (CsvTable.Row row : rates()) {
            int d = (int) row.get("size").whole(3, 5);
            double perRound = 1 - new BinomialDistribution(d, 0.1).cumulativeProbability(d / 2);
            assertEquals(3 * d, row.get("rounds").number());
            assertRate((1 - Math.pow(1 - 2 * perRound, 3 * d)) / 2, row);
        }
        assertEquals(2, rates().size());

        // The folder's own copies serve once the originals are gone.
        String before = Files.readString(folder.resolve("out/stats.csv"));
        try (var files = Files.newDirectoryStream(folder, "*.stim")) {
            for (Path file : files) {
                Files.delete(file);
            }
        }
        assertEquals(
                0, Outcome.run("", "analyze", folder.resolve("out").toString()).exitCode());
        assertEquals(before, Files.readString(folder.resolve("out/stats.csv")));
    }

    @Test
    void theRoundsOfACircuitReachTheTablesWithoutBeingNamed() throws IOException {
        write("c.stim", repetition(3, 9, 0.05));
        run("model = 'c.stim'\nsizes = 3\np = 0.05", 0);
        assertEquals(9, rates().get(0).get("rounds").number());
        assertEquals(0.00725, rates().get(0).get("rate_per_round").number(), 0.0011);
        assertTrue(Files.readString(folder.resolve("out/stats.csv")).contains("\"\"r\"\":9"));
    }

    @Test
    void roundsThatContradictTheCircuitAreWarnedAbout() throws IOException {
        write("c.stim", repetition(3, 9, 0.05));
        run("model = 'c.stim'\nsizes = 3\np = 0.05\nrounds = 4", 0);
        assertEquals(4, rates().get(0).get("rounds").number());
        assertTrue(Files.readString(folder.resolve("out/report.html")).contains("measures its checks 9 times"));
    }

    @Test
    void matchingReachesTheOptimumWhereAChannelMakesOnlyThePair() throws IOException {
        write("c.stim", """
                X_ERROR(0.02) 2
                X_ERROR(0.0001) 0 1
                PAULI_CHANNEL_2(0,0,0,0,0.15,0,0,0,0,0,0,0,0,0,0) 0 1
                M 0 1 2
                DETECTOR rec[-3] rec[-1]
                DETECTOR rec[-2]
                OBSERVABLE_INCLUDE(0) rec[-3]
                """);
        run("model = 'c.stim'\nsizes = 2\np = 0.15", 0);
        assertRate(0.0002, rates().get(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    '3d'              | 9 | 15
                    '2 * L + 1'       | 7 | 11
                    'd-1'             | 2 | 4
                    { 3 = 2, 5 = 4 }  | 2 | 4
                    """)
    void roundsMayFollowTheSizeAndAreWrittenOutAgain(String rounds, int atThree, int atFive) throws IOException {
        Outcome outcome = run("model = 'rpgm'\nsizes = [3, 5]\np = 0.001\nrounds = " + rounds, 0);
        assertFalse(outcome.err().contains("no effect"));
        assertEquals(
                List.of((double) atThree, (double) atFive),
                rates().stream().map(row -> row.get("rounds").number()).toList());
        Path out = folder.resolve("out");
        Outcome again = Outcome.run("", "run", out.resolve("resolved.toml").toString(), "--out", out.toString());
        assertEquals(0, again.exitCode(), again.err());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    rpgm | '1.5d'     | 2 | is not a number of rounds
                    rpgm | '3 3d'     | 2 | is not a number of rounds
                    rpgm | 'd-3'      | 2 | makes 0 rounds at size 3
                    rpgm | '9999999d' | 2 | makes 29999997 rounds at size 3
                    rbim | '3d'       | 0 | has no effect: with perfect measurements
                    """)
    void badOrIdleRoundsGetAMessageAtTheirLine(String model, String rounds, int exitCode, String message)
            throws IOException {
        String err = run("model = '" + model + "'\nsizes = 3\np = 0.01\nrounds = " + rounds, exitCode)
                .err();
        assertTrue(err.contains("run.toml:4:") && err.contains(message), err);
    }

    private static String repetition(int d, int rounds, double p) {
        String qubits = IntStream.range(0, d).mapToObj(q -> " " + q).collect(Collectors.joining());
        String checks =
                IntStream.range(1, d).mapToObj(q -> " " + (q - 1) + " " + q).collect(Collectors.joining());
        String detectors = IntStream.range(1, d)
                .mapToObj(i -> "DETECTOR rec[-" + i + "] rec[-" + (i + d - 1) + "]\n")
                .collect(Collectors.joining());
        return "MZZ" + checks + "\nREPEAT " + rounds + " {\nX_ERROR(" + p + ")" + qubits + "\nMZZ" + checks + "\n"
                + detectors + "}\nM 0\nOBSERVABLE_INCLUDE(0) rec[-1]\n";
    }

    private static void assertRate(double expected, CsvTable.Row row) {
        double error = Math.sqrt(expected * (1 - expected) / row.get("shots").number());
        assertEquals(expected, row.get("rate").number(), 5 * error);
    }

    private Outcome run(String keys, int exitCode) throws IOException {
        Path file = write("run.toml", keys + "\n[decoding]\ndecoders = ['mwpm']\nshots = 20000\n");
        Outcome outcome = Outcome.run(
                "", "run", file.toString(), "--out", folder.resolve("out").toString(), "--threads", "1");
        assertEquals(exitCode, outcome.exitCode(), outcome.err());
        return outcome;
    }

    private List<CsvTable.Row> rates() {
        return CsvTable.read(folder.resolve("out/rates.csv"), "size", "rounds").rows();
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }
}
