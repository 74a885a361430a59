package nishimori.campaign;

import static nishimori.campaign.Walks.ONE_THREAD;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import nishimori.campaign.internal.folder.RunManifest;
import nishimori.store.Names;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults of the folder. {@code SignalTest} has those that need a process of their own. */
class FaultTest {
    @TempDir
    Path root;

    private final List<String> notes = new CopyOnWriteArrayList<>();
    private final RunOptions noting = ONE_THREAD.withListener(new Listener() {
        @Override
        public void note(String sentence) {
            notes.add(sentence);
        }
    });
    private Path folder;
    private String expected;

    @BeforeEach
    void runUndisturbed() {
        folder = root.resolve("out");
        expected = Walks.of("").finish(root.resolve("undisturbed"), ONE_THREAD);
    }

    @ParameterizedTest
    @CsvSource({"checkpoints, true, 50", "checkpoints, false, 50", "tasks, true, 55", "tasks, false, 55"})
    void damagedRecordIsReportedAndOnlyItsWorkRedone(String shelf, boolean truncate, int steps) throws IOException {
        Walks first = Walks.of("");
        assertThrows(
                CampaignException.class, () -> first.finish(folder, ONE_THREAD.withStop(() -> first.steps() >= 15)));
        assertEquals("stopped", Status.of(first.campaign(), folder).state());
        Path record = Walks.files(folder.resolve(shelf)).get(0);
        byte[] bytes = Files.readAllBytes(record);
        bytes[bytes.length - 9] ^= (byte) (truncate ? 0 : 4);
        Files.write(record, Arrays.copyOf(bytes, bytes.length - (truncate ? 1 : 0)));

        Walks second = Walks.of("");
        assertEquals(expected, second.finish(folder, noting));
        assertEquals(steps, second.steps());
        assertTrue(notes.stream().anyMatch(note -> note.startsWith(record + " is damaged")), notes.toString());
    }

    @Test
    void failedWriteStopsTheRunAndKeepsWhatWasFinished() throws IOException {
        Path obstacle =
                folder.resolve("tasks").resolve(Names.digest("L=6 p=0.2 #0").substring(0, 2));
        Files.createDirectories(obstacle.getParent());
        Files.createFile(obstacle);
        Exception failure =
                assertThrows(UncheckedIOException.class, () -> Walks.of("").finish(folder, ONE_THREAD));
        assertTrue(failure.getMessage().contains("cannot be written"), failure.getMessage());
        Status status = Status.of(Walks.of("").campaign(), folder);
        assertEquals(List.of("failed", 3), List.of(status.state(), status.finished()));

        Files.delete(obstacle);
        Walks second = Walks.of("");
        assertEquals(expected, second.finish(folder, ONE_THREAD));
        assertEquals(30, second.steps());
    }

    @Test
    void aStudyIsClosedHoweverItsWorkEnds() {
        Walks walks = Walks.of("");
        assertThrows(CampaignException.class, () -> walks.finish(folder, ONE_THREAD.withStop(() -> true)));
        walks.campaign().compute(folder, ONE_THREAD.withShard(new Shard(1, 2)));
        assertEquals(2, walks.study().closings.get());
    }

    // Permissions do not bind root, so the folder is made unwritable by putting it under a file.
    @Test
    void unwritableFolderIsRefusedBeforeAnyWork() throws IOException {
        Path blocked = Files.createFile(folder).resolve("inside");
        Walks walks = Walks.of("");
        Exception failure = assertThrows(UncheckedIOException.class, () -> walks.finish(blocked, ONE_THREAD));
        assertTrue(failure.getMessage().startsWith(blocked + ": cannot be written"), failure.getMessage());
        assertEquals(0, walks.steps());
    }

    @Test
    void secondStartIsTurnedAwayAndChangesNothing() throws IOException {
        try (ShardClaim first = ShardClaim.start(folder, Shard.WHOLE)) {
            first.update(new Progress(0, 6, 0, 1));
            List<Path> before = Walks.files(folder);
            Exception refusal =
                    assertThrows(CampaignException.class, () -> Walks.of("").finish(folder, ONE_THREAD));
            assertTrue(refusal.getMessage().contains("already running"), refusal.getMessage());
            assertEquals(before, Walks.files(folder));
        }
        assertEquals(expected, Walks.of("").finish(folder, ONE_THREAD));
    }

    @Test
    void damagedManifestIsMendedAsItsMessageSays() throws IOException {
        Walks.of("").finish(folder, ONE_THREAD);
        Path manifest = Files.writeString(folder.resolve(RunManifest.NAME), "{\"format_version\": 1, \"phys");
        Exception refusal =
                assertThrows(RuntimeException.class, () -> Walks.of("").finish(folder, ONE_THREAD));
        assertTrue(refusal.getMessage().contains("Delete this one file"), refusal.getMessage());
        Files.delete(manifest);
        Walks again = Walks.of("");
        assertEquals(expected, again.finish(folder, ONE_THREAD));
        assertEquals(0, again.steps());
    }
}
