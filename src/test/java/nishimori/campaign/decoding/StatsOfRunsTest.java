package nishimori.campaign.decoding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nishimori.campaign.Campaign;
import nishimori.campaign.RunFile;
import nishimori.campaign.RunOptions;
import nishimori.input.CsvTable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a run writes to {@code stats.csv}, and what is made of several such files. */
class StatsOfRunsTest {
    private static final String MEMORY = """
            R 0 1 2
            MZZ 0 1 1 2
            REPEAT 9 {
                X_ERROR(0.05) 0 1 2
                MZZ 0 1 1 2
                DETECTOR rec[-1] rec[-3]
                DETECTOR rec[-2] rec[-4]
            }
            M 0
            OBSERVABLE_INCLUDE(0) rec[-1]
            """;

    @TempDir
    Path folder;

    @Test
    void theRoundsOfACircuitAreStatedAndUnknownOnesAreLeftOut() throws IOException {
        assertTrue(cell(run("a", "c.stim", MEMORY, 1, 100), "json_metadata").contains("\"r\":9"));
        assertFalse(cell(run("b", "c.dem", "error(0.1) D0 L0\nerror(0.2) D0", 1, 100), "json_metadata")
                .contains("\"r\""));
    }

    @Test
    void twoCircuitsUnderOneNameGetTwoIdsAndStayTwoModels() throws IOException {
        Path first = run("a", "c.stim", MEMORY, 1, 100);
        Path second = run("b", "c.stim", MEMORY.replace("0.05", "0.2"), 1, 100);
        assertNotEquals(cell(first, "strong_id"), cell(second, "strong_id"));
        assertEquals(List.of(100L, 100L), shots(first, second));
    }

    @Test
    void oneCircuitAddsUpOverSeedsButNotOverTheSameShots() throws IOException {
        Path first = run("a", "c.stim", MEMORY, 1, 100);
        Path longer = run("b", "renamed.stim", MEMORY, 1, 300);
        assertEquals(cell(first, "strong_id"), cell(longer, "strong_id"));
        assertEquals(List.of(300L + 50), shots(first, longer, run("c", "c.stim", MEMORY, 2, 50)));
    }

    private Path run(String name, String file, String content, int seed, int shots) throws IOException {
        Path home = Files.createDirectory(folder.resolve(name));
        Files.writeString(home.resolve(file), content);
        String text = "seed = " + seed + "\nmodel = { name = 'rep', files = '" + file
                + "' }\nsizes = [3]\np = [0.05]\n[decoding]\nshots = " + shots;
        Campaign.of(RunFile.parse(text, home.resolve("run.toml")))
                .run(home.resolve("out"), RunOptions.defaults().withThreads(1));
        return home.resolve("out/stats.csv");
    }

    private static String cell(Path stats, String column) {
        return CsvTable.read(stats, column).rows().get(0).get(column).text();
    }

    /** Those of each model's one point. */
    private static List<Long> shots(Path... files) {
        return new CountFiles(List.of(files), CountFiles.Keys.USUAL)
                .sweeps().stream().map(sweep -> sweep.rates().get(0).shots()).toList();
    }
}
