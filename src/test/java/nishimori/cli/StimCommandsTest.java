package nishimori.cli;

import static nishimori.cli.Outcome.assertRefused;
import static nishimori.cli.Outcome.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StimCommandsTest {
    private static final String CERTAIN = """
            X_ERROR(1) 1
            M 0 1
            DETECTOR(2) rec[-2]
            DETECTOR rec[-1]
            OBSERVABLE_INCLUDE(1) rec[-1]
            """;

    @TempDir
    Path folder;

    @Test
    void demFiltersStdinToStdout() {
        assertEquals("""
                error(1) D1 L1
                detector(2) D0
                detector D1
                logical_observable L0
                logical_observable L1
                """, run(CERTAIN, "dem", "--decompose-errors").out());
    }

    @Test
    void sampleWritesEventsAndFlipsUnderEitherSpelling() throws IOException {
        String flips = folder.resolve("flips").toString();
        assertEquals(
                "1\n1\n",
                run(CERTAIN, "sample", "--shots=2", "--out-format=HITS", "--obs_out", flips, "--obs_out_format=dets")
                        .out());
        assertEquals("shot L1\nshot L1\n", Files.readString(Path.of(flips)));
        assertEquals("0101\n", run(CERTAIN, "sample", "--append_observables").out());
        assertEquals(
                "shot D1 L1\n", run(CERTAIN, "sample", "--out_format", "dets").out());
    }

    /** False-alarm rate: 1e-6. */
    @Test
    void anErrorIsSampledWholeAndAnUndetectableOneAtItsRate() {
        String model = "error(0.1) L0\nerror(0.1) D0 D1 ^ D2 D3\nerror(1) D4 D4 D5\nerror(0) D4\n";
        List<String> shots = run(model, "sample", "--dem=-", "--shots=1e4", "--seed=1", "--append_observables")
                .out()
                .lines()
                .toList();
        assertEquals(
                10_000,
                shots.stream().filter(shot -> shot.matches("(0000|1111)01.")).count());
        assertEquals(
                1000, (double) shots.stream().filter(shot -> shot.endsWith("1")).count(), 155);
        assertEquals(
                1000,
                (double) shots.stream().filter(shot -> shot.startsWith("1")).count(),
                155);
    }

    @Test
    void aSeedFixesTheShotsAndMoreShotsExtendThem() {
        String model = "repeat 64 {\nerror(0.2) D0\nshift_detectors 1\n}";
        Outcome fresh = run(model, "sample", "--dem=-", "--shots=3");
        String seed = fresh.err().replaceAll("\\D", "");
        assertTrue(run(model, "sample", "--dem=-", "--shots=9", "--seed", seed)
                .out()
                .startsWith(fresh.out()));
        assertNotEquals(
                run(model, "sample", "--dem=-", "--seed=1").out(),
                run(model, "sample", "--dem=-", "--seed=2").out());
    }

    @Test
    void aCircuitWithNothingToReportGetsAWarning() {
        assertTrue(run("M 0", "sample").err().contains("stdin has no detectors or observables"));
    }

    @Test
    void aRefusalLeavesEarlierFilesAsTheyWere() throws IOException {
        Path file = Files.writeString(folder.resolve("kept"), CERTAIN);
        String name = file.toString();
        assertRefused("stdin:1: \"T\" is not supported", "T 0", "dem", "--out", name);
        assertRefused("two flags name this file", "", "dem", "--in", name, "--out", name);
        assertRefused("not a multiple of 64", CERTAIN, "sample", "--out_format=ptb64", "--out", name);
        assertRefused("its folder does not exist", CERTAIN, "sample", "--out", name, "--obs_out", name + "-not/there");
        assertRefused("is not a format of shots", CERTAIN, "sample", "--out_format=csv", "--out", name);
        assertRefused("is not a whole number", CERTAIN, "sample", "--shots=1.000");
        assertRefused(name, CERTAIN, "dem", "--out", name + "/below");
        assertRefused("not both", "", "sample", "--circuit", name, "--dem", name);
        assertEquals(CERTAIN, Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }
}
