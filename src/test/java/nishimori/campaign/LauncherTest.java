package nishimori.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import nishimori.campaign.internal.MachineResources;
import nishimori.campaign.internal.slurm.SbatchOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The flags that the launcher gives to Java, and the memory that {@code submit} and {@code plan} expect of them. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String IN_JOB = "SLURM_JOB_ID=7 SLURMD_NODENAME=n1 ";

    @TempDir
    Path home;

    /** Prints what tasks may use. */
    public static void main(String[] arguments) {
        System.out.println(MachineResources.memory());
    }

    @BeforeEach
    void install() throws IOException {
        Files.copy(Path.of("nishimori"), home.resolve("nishimori"));
        Files.createFile(Files.createDirectory(home.resolve("lib")).resolve("nishimori.jar"));
        Path bin = Files.createDirectory(home.resolve("bin"));
        Files.writeString(bin.resolve("java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        Files.writeString(bin.resolve("scontrol"), "#!/bin/sh\n[ -n \"$ANSWER\" ] && echo \"$ANSWER\"\n");
        assertTrue(bin.resolve("java").toFile().setExecutable(true)
                && bin.resolve("scontrol").toFile().setExecutable(true));
    }

    @ParameterizedTest
    @CsvSource({
        "SLURM_MEM_PER_NODE=500, ''",
        "SLURM_MEM_PER_NODE=500 SLURM_JOB_ID=7, ''",
        IN_JOB + "SLURM_MEM_PER_NODE=500, -Xmx400m",
        IN_JOB + "SLURM_MEM_PER_NODE=0, ''",
        IN_JOB + "SLURM_MEM_PER_NODE=4G, ''",
        IN_JOB + "SLURM_MEM_PER_CPU=1000 SLURM_CPUS_ON_NODE=4, -Xmx3200m",
        IN_JOB + "SLURM_MEM_PER_NODE=500 SLURM_MEM_PER_CPU=1000 ANSWER=MinMemoryCPU=1000M, -Xmx800m",
        IN_JOB + "SLURM_MEM_PER_NODE=5000 SLURM_MEM_PER_CPU=1000 ANSWER=MinMemoryNode=5000M, -Xmx4000m",
        IN_JOB + "SLURM_MEM_PER_NODE=5000 SLURM_MEM_PER_CPU=1000, -Xmx800m"
    })
    void theHeapFollowsOnlyTheGrantOfThisJob(String variables, String heap) throws IOException {
        assertEquals(heap, flags(variables, "-Xmx.*"));
    }

    @ParameterizedTest
    @CsvSource({
        "NISHIMORI_JAVA_OPTS=-XX:+UseGCOverheadLimit, -XX:+UseParallelGC",
        "NISHIMORI_JAVA_OPTS=-XX:+UseG1GC, -XX:+UseG1GC",
        "JAVA_TOOL_OPTIONS=-XX:+UseSerialGC, ''",
        "JDK_JAVA_OPTIONS=@options, ''",
        "_JAVA_OPTIONS=-XX:+UseZGC, ''"
    })
    void ourCollectorYieldsToTheUsers(String variables, String collectors) throws IOException {
        assertEquals(collectors, flags(variables, "-XX:\\+Use\\w+GC"));
    }

    @ParameterizedTest
    @CsvSource({"300", "1000", "6144"})
    void aJobHasTheMemoryThatSubmitCountedOn(long megabytes) throws IOException {
        String[] flags = flags(IN_JOB + "SLURM_MEM_PER_NODE=" + megabytes, "-Xmx.*|-XX:\\+Use\\w+GC")
                .split(" ", -1);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        long real = Long.parseLong(output(new ProcessBuilder(
                        java,
                        flags[0],
                        flags[1],
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName()))
                .get(0));
        long expected = MachineResources.memoryOfJob(Optional.of(megabytes << 20), "");
        assertTrue(expected <= real && expected > 0.87 * real, expected + " against " + real);
    }

    @Test
    void theAdvisedMemoryIsAcceptedHoweverItIsAskedFor() {
        for (double task : new double[] {1e6, 1.5e9, 3.4e9, 2e11}) {
            String amount =
                    MachineResources.memoryFlag(MachineResources.grantFor(task)).substring("--mem ".length());
            long memory = memoryOfJob(List.of("--mem=" + amount), Map.of("SBATCH_MEM_PER_NODE", "1"));
            assertTrue(memory >= task, amount);
            assertEquals(memory, memoryOfJob(List.of(), Map.of("SBATCH_MEM_PER_NODE", amount)));
            assertEquals(
                    2.0 * (double) memory,
                    (double) memoryOfJob(List.of("--cpus-per-task=2", "--mem-per-cpu=" + amount), Map.of()),
                    2.0);
        }
        assertTrue(memoryOfJob(List.of("--mem=6G"), Map.of()) < 3.4e9);
        assertTrue(MachineResources.memoryOfJob(Optional.of(1L << 36), "-Xmx9g -Xmx1g") < 1e9);
    }

    private static long memoryOfJob(List<String> options, Map<String, String> environment) {
        return MachineResources.memoryOfJob(
                new SbatchOptions(options, Optional.empty(), environment).grantedBytes(), "");
    }

    private String flags(String variables, String pattern) throws IOException {
        ProcessBuilder launcher =
                new ProcessBuilder("bash", home.resolve("nishimori").toString(), "run");
        launcher.environment().clear();
        launcher.environment().put("PATH", home.resolve("bin") + ":" + System.getenv("PATH"));
        for (String variable : variables.split(" ", -1)) {
            launcher.environment().put(variable.split("=", 2)[0], variable.split("=", 2)[1]);
        }
        List<String> words = output(launcher);
        assertEquals("run", words.get(words.size() - 1));
        return String.join(
                " ", words.stream().filter(word -> word.matches(pattern)).toList());
    }

    private static List<String> output(ProcessBuilder command) throws IOException {
        return new String(command.start().getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
    }
}
