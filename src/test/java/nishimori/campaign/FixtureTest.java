package nishimori.campaign;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nishimori.input.CsvTable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Every version opens what earlier ones stored. A fixture is one run, once finished and once interrupted. A new format
 * adds a fixture, and none is ever changed.
 */
class FixtureTest {
    private static final Path FIXTURES = Path.of("src", "test", "fixtures");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = "format-1")
    void aFinishedFolderLacksNothingAndGivesItsStoredNumbers(String format) throws IOException {
        Path finished = copy(format, "finished");
        assertFalse(Campaign.open(finished)
                .missing(TaskStore.results(finished, FixtureTest::fail))
                .findAny()
                .isPresent());
        assertGivesStoredNumbers(format, finished);
    }

    @ParameterizedTest
    @ValueSource(strings = "format-1")
    void anInterruptedFolderResumesFromItsCheckpoint(String format) throws IOException {
        Path interrupted = copy(format, "interrupted");
        Campaign campaign = Campaign.open(interrupted);
        List<String> saved =
                TaskStore.checkpoints(interrupted, FixtureTest::fail).ids();
        assertFalse(saved.isEmpty());
        assertTrue(campaign.tasks(Results.NONE).stream().map(Task::id).toList().containsAll(saved));
        campaign.compute(interrupted, RunOptions.defaults());
        assertGivesStoredNumbers(format, interrupted);
    }

    @ParameterizedTest
    @ValueSource(strings = "format-1")
    void theHdf5LayoutStillHoldsEveryStoredArray(String format) throws IOException {
        Path finished = copy(format, "finished");
        Numbers.of(finished, folder.resolve("new"));
        try (HdfFile stored = new HdfFile(finished.resolve(Output.RESULTS));
                HdfFile fresh = new HdfFile(folder.resolve("new").resolve(Output.RESULTS))) {
            assertHolds(stored.getByPath("/tempering"), fresh);
            assertHolds(stored.getByPath("/decoding"), fresh);
        }
    }

    private static void assertHolds(Node stored, HdfFile fresh) {
        Node now = fresh.getByPath(stored.getPath().replaceAll("/$", ""));
        assertTrue(
                now.getAttributes().keySet().containsAll(stored.getAttributes().keySet()), stored.getPath());
        if (stored instanceof Group group) {
            group.forEach(child -> assertHolds(child, fresh));
        } else {
            assertArrayEquals(((Dataset) stored).getDimensions(), ((Dataset) now).getDimensions(), stored.getPath());
        }
    }

    private void assertGivesStoredNumbers(String format, Path run) {
        Path fresh = folder.resolve("new");
        Numbers.of(run, fresh);
        Path stored = FIXTURES.resolve(format).resolve("finished");
        for (String column : List.of("temperature", "order", "chi", "binder", "binder_err", "energy")) {
            assertEquals(column(stored, "thermo.csv", column), column(fresh, "thermo.csv", column), column);
        }
        for (String column : List.of("decoder", "shots", "errors", "rate", "lower_bound")) {
            assertEquals(column(stored, "rates.csv", column), column(fresh, "rates.csv", column), column);
        }
    }

    private static List<String> column(Path run, String file, String name) {
        return CsvTable.read(run.resolve(file), name).rows().stream()
                .map(row -> row.get(name).text())
                .toList();
    }

    private Path copy(String format, String name) throws IOException {
        Path source = FIXTURES.resolve(format).resolve(name);
        for (Path file : Walks.files(source)) {
            Path target = folder.resolve(name).resolve(source.relativize(file));
            Files.createDirectories(target.getParent());
            Files.copy(file, target);
        }
        return folder.resolve(name);
    }

    private static void fail(String problem) {
        throw new AssertionError(problem);
    }
}
