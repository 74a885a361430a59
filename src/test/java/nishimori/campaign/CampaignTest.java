package nishimori.campaign;

import static nishimori.campaign.Walks.ONE_THREAD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import nishimori.input.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CampaignTest {
    @TempDir
    Path root;

    @Test
    void stoppedRunResumesWithoutRepeatingAStep() {
        String expected = Walks.of("stages = 2").finish(root.resolve("whole"), ONE_THREAD);
        assertEquals(1 + 18, expected.lines().count());
        Walks first = Walks.of("stages = 2");
        Exception stop = assertThrows(
                CampaignException.class,
                () -> first.finish(root.resolve("cut"), ONE_THREAD.withStop(() -> first.steps() >= 75)));
        assertTrue(stop.getMessage().startsWith("Stopped after 7 of"), stop.getMessage());

        Walks second = Walks.of("stages = 2");
        assertEquals(expected, second.finish(root.resolve("cut"), ONE_THREAD.withThreads(3)));
        assertEquals(180, first.steps() + second.steps());
    }

    @Test
    void extensionComputesOnlyWhatIsNew() {
        Walks.of("walks = 2").finish(root.resolve("grown"), ONE_THREAD);
        Walks more = Walks.of("walks = 3");
        assertEquals(
                Walks.of("walks = 3").finish(root.resolve("fresh"), ONE_THREAD),
                more.finish(root.resolve("grown"), ONE_THREAD));
        assertEquals(6 * 10, more.steps());
    }

    // Each listing is linear in the tasks, so one listing per task would make a large campaign quadratic.
    @Test
    void tasksAreListedNoMoreOftenInALargerRun() {
        Walks small = Walks.of("walks = 2");
        Walks large = Walks.of("walks = 40");
        small.finish(root.resolve("small"), ONE_THREAD);
        large.finish(root.resolve("large"), ONE_THREAD);
        assertEquals(small.study().listings.get(), large.study().listings.get());
    }

    @Test
    void earlyStopSkipsTasksWhateverTheThreads() {
        Walks serial = Walks.of("walks = 50\nenough = 2");
        String expected = serial.finish(root.resolve("serial"), ONE_THREAD);
        assertEquals(6 * 2 * 10, serial.steps());
        assertEquals(expected, Walks.of("walks = 50\nenough = 2").finish(root.resolve("b"), ONE_THREAD.withThreads(4)));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "model = 'rbim' | seed = 1\\nmodel = 'rbim' | seed is 0 there, not 1",
                "'rbim' | 'r8vm' | the model is rbim there, not r8vm",
                "'rbim' | { name = 'rbim', noise = 'depolarizing' } | model rbim is",
                "[tempering] | [tempering]\\nsteps = 11 | tempering steps is 10 there, not 11"
            })
    void differentPhysicsIsRefusedAndTheFolderUntouched(String from, String to, String message) throws IOException {
        Walks.of("").finish(root, ONE_THREAD);
        Map<Path, String> before = Walks.snapshot(root);
        Walks other =
                Walks.parse((Walks.HEAD + "[tempering]").replace(from, to.replace("\\n", "\n")), Path.of("x.toml"));
        Exception refusal = assertThrows(InputException.class, () -> other.finish(root, ONE_THREAD));
        assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
        assertEquals(before, Walks.snapshot(root));
    }

    @Test
    void movedFolderNeedsNoneOfItsInputFiles() throws IOException {
        Path inputs = Files.createDirectories(root.resolve("my inputs/runs"));
        Path model = Files.writeString(inputs.resolve("mine.toml"), "noise = 'depolarizing'");
        Path note = Files.writeString(inputs.resolveSibling("note.txt"), "kept");
        String text = Walks.HEAD.replace("'rbim'", "'mine.toml'") + "[tempering]\nfile = '../note.txt'";
        String expected = Walks.parse(text, inputs.resolve("scan.toml")).finish(root.resolve("out"), ONE_THREAD);
        Files.delete(model);
        Files.delete(note);
        Path moved = Files.move(root.resolve("out"), root.resolve("moved"));

        Campaign again = Walks.open(moved);
        assertEquals(
                "kept", again.conclude(moved, root.resolve("copy")).summary().strip());
        assertEquals(expected, Walks.table(root.resolve("copy")));
        assertEquals("kept", again.run(moved).summary().strip());
    }

    @Test
    void resultsOfOtherCommandsAndRunsNeverOverwriteEachOther() {
        Output.write(root.resolve("other"), "other", out -> {});
        assertThrows(InputException.class, () -> Walks.of("").finish(root.resolve("other"), ONE_THREAD));
        Walks.of("").finish(root.resolve("run"), ONE_THREAD);
        assertThrows(InputException.class, () -> Output.write(root.resolve("run"), "other", out -> {}));
    }
}
