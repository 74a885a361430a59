package nishimori.stim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import nishimori.input.InputException;
import nishimori.stim.internal.syntax.StimLimits;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final List<String> ERROR_MODELS = List.of(
            "repeat 1000000000000 {/error(0.1) D0/}",
            "repeat 100000 {/repeat 100000 {/error(0.1) D0/}/}",
            "repeat 1 {/".repeat(100_000),
            "error(0.1) D4000000000",
            "error(0.1) L2147483647",
            "repeat 9000000 {/error(0.1) D0/}",
            "repeat 100 {/error(0.1) D0/shift_detectors 99999/}/error(0.1) D100",
            "error(0.1) D0 #" + "x".repeat(StimLimits.LINE_LENGTH));

    private static final List<String> CIRCUITS = List.of(
            "REPEAT 18446744073709551617 {/H 0/}",
            "REPEAT 9000000 {/X_ERROR(0.1) 0/}/REPEAT 9000000 {/H 0 1 2 3 4 5 6 7/}",
            "REPEAT 2 {/".repeat(100_000),
            "H 16777216",
            "M 0/DETECTOR rec[-4294967297]",
            "OBSERVABLE_INCLUDE(1e9)",
            "REPEAT 9000000 {/MR 0/DETECTOR rec[-1]/}",
            "REPEAT 1000000 {/M 0/DETECTOR rec[-1]/}");

    /** The second is processor time, which other work on the machine does not stretch. */
    @Test
    void inputPastALimitIsRefusedWithinASecondInASmallHeap() throws IOException, InterruptedException {
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        LimitsTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> verdicts =
                new String(child.getInputStream().readAllBytes(), UTF_8).lines().toList();
        assertEquals(0, child.waitFor());
        assertEquals(ERROR_MODELS.size() + CIRCUITS.size(), verdicts.size());
        verdicts.forEach(verdict -> assertTrue(verdict.matches("\\d{1,3} ms in:\\d+: .*limit of \\d+.*"), verdict));
    }

    public static void main(String[] args) {
        ERROR_MODELS.forEach(text -> report(text, lines -> DemFile.parse("in", lines)));
        CIRCUITS.forEach(
                text -> report(text, lines -> Circuit.parse("in", lines).faultModel()));
    }

    private static void report(String text, Consumer<String> reader) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        String lines = text.replace('/', '\n');
        long start = clock.getCurrentThreadCpuTime();
        try {
            reader.accept(lines);
            System.out.println("accepted");
        } catch (InputException refusal) {
            System.out.println((clock.getCurrentThreadCpuTime() - start) / 1_000_000 + " ms " + refusal.getMessage());
        }
    }
}
