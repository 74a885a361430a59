package nishimori.campaign.decoding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Sweep;
import nishimori.campaign.Campaign;
import nishimori.campaign.RunFile;
import nishimori.campaign.RunOptions;
import nishimori.input.CsvTable;
import nishimori.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each statistical check allows four standard errors, so all of them give a false alarm for one seed in 2,000. */
class PostselectionTest {
    /** Two bits that must agree. They differ in 18% of the shots, and both flip in 1%. */
    private static final String PAIR = """
            R 0 1
            X_ERROR(0.1) 0 1
            M 0 1
            DETECTOR(0, 0, 0, 1) rec[-1] rec[-2]
            OBSERVABLE_INCLUDE(0) rec[-1]
            """;

    /** A chain of three bits, in which only the first two must agree. */
    private static final String CHAIN = """
            R 0 1 2
            X_ERROR(0.2) 0 1 2
            M 0 1 2
            DETECTOR(0, 0, 0, 0) rec[-1] rec[-2]
            DETECTOR(1, 0, 0, 1) rec[-2] rec[-3]
            OBSERVABLE_INCLUDE(0) rec[-1]
            """;

    @TempDir
    Path folder;

    @Test
    void everyDecoderCountsTheDiscardsAndRatesTheKeptShots() throws IOException {
        Report report = run(PAIR, "decoders = ['mwpm', 'bp', 'optimal', 'exact']\nshots = 20000");
        List<CsvTable.Row> rates = rows("rates");
        assertEquals(4, rates.size());
        for (CsvTable.Row row : rates) {
            boolean exact = row.get("decoder").text().equals("exact");
            assertEquals(0.01 / 0.82, row.get("rate").number(), exact ? 1e-9 : 4 * 0.00086);
            assertEquals(0.18, row.get("discard_rate").number(), exact ? 1e-9 : 4 * 0.0027);
        }
        double kept = rates.get(0).get("shots").number();
        assertEquals(3, rows("stats").size());
        for (CsvTable.Row row : rows("stats")) {
            assertEquals(20000, row.get("shots").number());
            assertEquals(20000 - kept, row.get("discards").number());
        }
        assertTrue(report.summary().contains("post-selection discarded 1"), report.summary());
    }

    @Test
    void theExactRateIsConditionedOnThePostselectedDetectorAlone() throws IOException {
        Rate rate = new InMemoryRun()
                .run(runFile(CHAIN, "decoders = ['exact']"))
                .rates()
                .get(0);
        // The majority is wrong if the first two bits both flip, and they agree if both or neither do.
        assertEquals(0.04 / 0.68, rate.value(), 1e-12);
        assertEquals(0.32, rate.diagnostics().discardRate(), 1e-12);
    }

    @Test
    void interruptionsChangeNoCountAndDecodersStayPaired() throws IOException {
        String text = runFile(CHAIN, "decoders = ['mwpm', 'optimal']\nshots = { mwpm = 9000, optimal = 2500 }");
        Sweep whole = new InMemoryRun().run(text);
        InMemoryRun interrupted = new InMemoryRun().interrupting().backwards();
        assertEquals(InMemoryRun.numbers(whole), InMemoryRun.numbers(interrupted.run(text)));
        assertNotEquals(0, interrupted.interruptions());

        Rate optimal = whole.rates("optimal").get(0);
        List<long[]> shared = whole.outcomes(optimal.point()).rows().stream()
                .filter(row -> row[0] == 0b11)
                .toList();
        assertEquals(List.of(0b00L, 0b11L), shared.stream().map(row -> row[1]).toList());
        assertEquals(optimal.shots() - optimal.errors(), shared.get(0)[2]);
        assertEquals(optimal.errors(), shared.get(1)[2]);
    }

    @Test
    void aPointThatKeepsNoShotHasItsCountsAndAWarningButNoRate() throws IOException {
        Report report =
                run(PAIR.replace("X_ERROR(0.1) 0 1", "X_ERROR(0.9999999) 0\nX_ERROR(0.0000001) 1"), "shots = 100");
        assertEquals(100, rows("stats").get(0).get("discards").number());
        assertEquals(List.of(), rows("rates"));
        assertTrue(report.warnings().toString().contains("discarded every shot at size 2"), report.summary());
    }

    private Report run(String circuit, String decoding) throws IOException {
        return Campaign.of(RunFile.parse(runFile(circuit, decoding), folder.resolve("run.toml")))
                .run(folder.resolve("out"), RunOptions.defaults().withThreads(1))
                .orElseThrow();
    }

    private String runFile(String circuit, String decoding) throws IOException {
        Path file = Files.writeString(folder.resolve("c.stim"), circuit);
        return "model = { name = 'detect', files = '" + file + "', postselect = 'fourth-coordinate' }\n"
                + "sizes = [2]\np = [0.1]\n[decoding]\n" + decoding;
    }

    private List<CsvTable.Row> rows(String table) {
        return CsvTable.read(folder.resolve("out/" + table + ".csv"), "shots").rows();
    }
}
