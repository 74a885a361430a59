package nishimori.campaign.decoding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import nishimori.analysis.decoding.Sweep;
import nishimori.campaign.Results;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a correction has changed a decoder's answers, its tasks have new ids. */
class DecoderRevisionTest {
    private static final String RUN = """
            model = "rbim"
            sizes = [4]
            p = [0.1, 0.9]
            [decoding]
            decoders = ["mwpm", "mwpm-correlated"]
            shots = 100
            """;

    private final InMemoryRun run = new InMemoryRun();

    @Test
    void onlyTheTasksWhoseAnswersChangedHaveANewId() {
        run.run(RUN);
        List<String> revised =
                run.takeLog().stream().filter(id -> id.contains("revision")).toList();
        assertEquals(1, revised.size());
        assertTrue(revised.get(0).matches(".* p=0.9 \\w+ mwpm-correlated revision 1 shots 0-100"), revised.get(0));
    }

    @Test
    void theHeraldsOfAFileGiveItsTasksANewId(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("2.dem"), "error(0.1) D0 L0\nerror(0.1) D0\n");
        Files.writeString(folder.resolve("3.dem"), "error(0.1) D0 L0 ^ D1\nerror(0.1) D1\nerror(0.1) D0\n");
        run.run("model = { name = 'm', files = '" + folder
                + "/{size}.dem' }\nsizes = [2, 3]\np = [0.1]\n[decoding]\nshots = 100");
        assertEquals(
                List.of(false, true),
                run.takeLog().stream().map(id -> id.contains("revision 1")).toList());
    }

    @Test
    void countsFromBeforeAreReadWholeUntilThereAreNewOnesAndAreNeverExtended() {
        Sweep measured = run.run(RUN);
        Map<String, byte[]> stored = new HashMap<>();
        List<String> ids = run.takeLog();
        ids.forEach(id -> stored.put(id.replace(" revision 1", ""), run.find(id).orElseThrow()));
        Results folder = resultsOf(stored);

        Sweep old = run.plan().superseded(folder).orElseThrow().sweep(folder);
        assertEquals(InMemoryRun.numbers(measured), InMemoryRun.numbers(old));
        assertEquals(
                1,
                run.study().tasks(folder).stream()
                        .filter(task -> !folder.has(task.id()))
                        .count());

        ids.forEach(id -> stored.put(id, run.find(id).orElseThrow()));
        assertEquals(Optional.empty(), run.plan().superseded(folder));
        assertEquals(
                InMemoryRun.numbers(measured), InMemoryRun.numbers(run.plan().sweep(folder)));
    }

    private static Results resultsOf(Map<String, byte[]> stored) {
        return new Results() {
            @Override
            public boolean has(String id) {
                return stored.containsKey(id);
            }

            @Override
            public Optional<byte[]> find(String id) {
                return Optional.ofNullable(stored.get(id));
            }
        };
    }
}
