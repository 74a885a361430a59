package nishimori.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import nishimori.cli.Main;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that hit a real run in a process of its own. Each ends with the numbers of an undisturbed run. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(300)
class SignalTest {
    private static final String RUN = """
            seed = 5
            model = "r8vm"
            sizes = [4, 5]
            p = [0.17, 0.2]
            [tempering]
            samples = 64
            thermalize = 300
            sweeps = 300
            [decoding]
            shots = 200
            """;

    @TempDir
    static Path shared;

    private static Path runFile;
    private static String expected;

    @TempDir
    Path root;

    private Process child;

    @BeforeAll
    static void runUndisturbed() throws IOException {
        runFile = Files.writeString(shared.resolve("scan.toml"), RUN);
        Campaign.of(RunFile.read(runFile)).compute(shared, RunOptions.defaults());
        expected = Numbers.of(shared, shared.resolve("numbers"));
    }

    @AfterEach
    void endChild() {
        if (child != null) {
            child.destroyForcibly().onExit().join();
        }
    }

    @Test
    void runKilledAtRandomMomentsResumesOnOtherThreads() throws Exception {
        Random moments = new Random(1);
        for (int threads = 1; threads <= 3; threads++) {
            start(List.of(), threads);
            awaitCheckpoint();
            Thread.sleep(moments.nextInt(150));
            child.destroyForcibly().waitFor();
            assertEquals("dead", Status.of(folder()).state());
        }
        assertResumes();
    }

    @ParameterizedTest
    @ValueSource(strings = {"INT", "TERM"})
    void signalSavesTheWorkAndSaysHowToResume(String signal) throws Exception {
        // A background job inherits a deaf ear for Ctrl-C.
        List<String> listening = List.of("env", "--default-signal=INT");
        assumeTrue(new ProcessBuilder("env", "--default-signal=INT", "true")
                        .start()
                        .waitFor()
                == 0);
        start(listening, 1);
        awaitCheckpoint();
        assertEquals(
                0,
                new ProcessBuilder("sh", "-c", "kill -" + signal + " " + child.pid())
                        .start()
                        .waitFor());
        assertEnds("repeat the command to resume");
        assertEquals("stopped", Status.of(folder()).state());
        assertResumes();
    }

    @Test
    void sameRunStartedTwiceIsTurnedAway() throws Exception {
        start(List.of(), 1);
        awaitCheckpoint();
        Exception refusal = assertThrows(CampaignException.class, this::assertResumes);
        assertTrue(refusal.getMessage().contains("process " + child.pid()), refusal.getMessage());
        assertEquals("running", Status.of(folder()).state());
        child.destroyForcibly().waitFor();
        assertResumes();
    }

    @Test
    void writeThatFailsHalfWayEndsTheRunWithItsReason() throws Exception {
        start(List.of("sh", "-c", "ulimit -f 8; exec \"$@\"", "-"), 2);
        assertEnds("cannot be written");
        assertResumes();
    }

    private Path folder() {
        return root.resolve("out");
    }

    // With a checkpoint at every chance, the run spends its time in writes, where a kill is most dangerous.
    private void start(List<String> wrapper, int threads) throws IOException {
        List<String> command = new ArrayList<>(wrapper);
        command.addAll(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        command.addAll(List.of("run", runFile.toString(), "--out", folder().toString()));
        command.addAll(List.of("--threads", Integer.toString(threads), "--checkpoint-seconds", "0"));
        child = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(root.resolve("log").toFile())
                .start();
    }

    /** Waits for a checkpoint that the child itself has written. */
    private void awaitCheckpoint() throws Exception {
        File checkpoints = folder().resolve("checkpoints").toFile();
        long before = checkpoints.lastModified();
        while (checkpoints.lastModified() == before
                || checkpoints.list((any, name) -> name.endsWith(".rec")).length == 0) {
            assertFalse(child.waitFor(5, TimeUnit.MILLISECONDS), Files.readString(root.resolve("log")));
        }
    }

    private void assertEnds(String message) throws Exception {
        int code = child.waitFor();
        String log = Files.readString(root.resolve("log"));
        assertTrue(code == 1 && log.contains(message) && !log.contains("Exception"), code + ": " + log);
    }

    private void assertResumes() {
        Campaign.of(RunFile.read(runFile))
                .compute(folder(), RunOptions.defaults().withThreads(4));
        assertEquals(expected, Numbers.of(folder(), root.resolve("numbers")));
    }
}
