package nishimori.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import nishimori.campaign.internal.slurm.PinnedProgram;
import nishimori.input.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The job scripts. {@code .ci/slurm} runs them on a real Slurm. */
class SubmissionTest {
    @TempDir
    Path root;

    private static JobOptions options(String account, String time) {
        return new JobOptions(
                Optional.of(4),
                8,
                Optional.of("long"),
                Optional.of(account),
                Optional.of(time),
                Optional.of("2G"),
                List.of("--qos=low"));
    }

    private static String scripts(Path folder, String account) {
        PinnedProgram program = new PinnedProgram(folder, Optional.empty(), List.of(Path.of("classes")), Map.of());
        return new Submission(
                        Walks.of("").campaign(), folder, options(account, "1-12"), new FakeSlurm().client(), program)
                .scripts();
    }

    @Test
    void scriptPassesOnTheOptionsAndWritesNothing() {
        List<String> lines = scripts(root.resolve("out"), "lab").lines().toList();
        for (String flag : List.of(
                "array=1-4", "cpus-per-task=8", "partition=long", "account=lab", "time=1-12", "mem=2G", "qos=low")) {
            assertTrue(lines.contains("#SBATCH --" + flag), flag);
        }
        assertFalse(Files.exists(root.resolve("out")));
    }

    @Test
    void finishedShardsAreLeftOut() {
        Walks.of("").campaign().compute(root, Walks.ONE_THREAD.withShard(new Shard(3, 4)));
        assertTrue(scripts(root, "lab").contains("#SBATCH --array=1-2,4\n"));
    }

    @Test
    void hostileNamesReachTheCommandAsText() throws IOException {
        assumeTrue(Files.isExecutable(Path.of("/bin/sh")));
        Path folder = root.resolve("a'; ls $(ls) `ls` \"b");
        String script = scripts(folder, "a'; ls \"b");
        assertTrue(script.contains("#SBATCH --account=\"a'; ls \\\"b\"\n"), script);
        String printing = script.replace("\nexec ", "\nprintf '%s\\n' ");
        Process shell = new ProcessBuilder("/bin/sh", "-c", printing)
                .redirectErrorStream(true)
                .start();
        List<String> words =
                new String(shell.getInputStream().readAllBytes(), UTF_8).lines().toList();
        assertEquals(System.getProperty("java.home") + "/bin/java", words.get(0));
        assertEquals(folder.toString(), words.get(words.indexOf("run") + 1));
        assertEquals(List.of("analyze", folder.toString()), words.subList(words.size() - 2, words.size()));
    }

    @Test
    void lineBreaksAndMalformedValuesAreRefused() {
        assertThrows(InputException.class, () -> scripts(root, "lab\nls"));
        assertThrows(InputException.class, () -> options("lab", "2 hours"));
    }
}
