package nishimori.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import nishimori.campaign.internal.slurm.PinnedProgram;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** What {@code submit} and {@code status} do with the queue. {@code .ci/slurm} tries them on a real Slurm. */
class SlurmQueueTest {
    @TempDir
    Path root;

    private final FakeSlurm slurm = new FakeSlurm();
    private Path folder;
    private Optional<Integer> throttle = Optional.empty();

    @BeforeEach
    void install() throws IOException {
        folder = root.resolve("out");
        Files.writeString(root.resolve("launcher"), "launcher");
        Files.writeString(root.resolve("product.jar"), "first build");
    }

    private String submit(String... extra) {
        JobOptions options = new JobOptions(
                Optional.of(5),
                1,
                Optional.of("long"),
                Optional.empty(),
                Optional.empty(),
                Optional.of("2G"),
                List.of(extra),
                throttle);
        PinnedProgram program = new PinnedProgram(
                folder, Optional.of(root.resolve("launcher")), List.of(root.resolve("product.jar")), Map.of());
        return new Submission(Walks.of("").campaign(), folder, options, slurm.client(), program).submit();
    }

    private Status status() {
        return Status.of(Walks.open(folder), folder, slurm.client());
    }

    @Test
    void flagsGoOnTheCommandLineAndOnlyHarmlessDefaultsReachSbatch() {
        for (String name :
                List.of("SBATCH_QOS", "SBATCH_ARRAY_INX", "SBATCH_WAIT", "SBATCH_MEM_PER_CPU", "SLURM_MEM_PER_NODE")) {
            slurm.environment.put(name, "1");
        }
        submit();
        assertEquals(List.of("long", "long"), slurm.options("partition"));
        assertEquals(List.of("2G", "2G"), slurm.options("mem"));
        slurm.queue.forEach(
                job -> assertEquals(Set.of("SBATCH_QOS"), job.environment().keySet()));
    }

    @Test
    void shardsPastTheLargestIndexGoInFurtherArraysThatShareTheThrottle() throws IOException {
        slurm.maxArraySize = 3;
        throttle = Optional.of(1);
        submit();
        assertEquals(List.of("1-2%1", "1-2%1", "1%1", "-"), slurm.options("array"));
        assertEquals(List.of("-", "afterany:1", "afterany:2", "afterany:1:2:3"), slurm.options("dependency"));
        assertTrue(
                Files.readString(folder.resolve("slurm/shards-after-4.sh")).contains("$((4+SLURM_ARRAY_TASK_ID))/5"));

        slurm.queue.remove(1);
        assertTrue(
                submit().startsWith("Still in the queue: shards 1-2,5 of 5.\nSubmitted job array 5: shards 3-4 of 5."));
        assertEquals(List.of("-", "afterany:2", "afterany:1:3", "afterany:1:3:5"), slurm.options("dependency"));
    }

    @Test
    void aClusterWithoutArraysGetsPlainJobs() {
        slurm.maxArraySize = 0;
        throttle = Optional.of(3);
        submit();
        assertEquals(Set.of("-"), Set.copyOf(slurm.options("array")));
        assertEquals(
                List.of("-", "-", "-", "afterany:1", "afterany:2", "afterany:1:2:3:4:5"), slurm.options("dependency"));
        assertTrue(submit().startsWith("Still in the queue: shards 1-5 of 5."));
    }

    @Test
    void theUsersOwnArrayAndNameSpareTheAnalysisAndTheTracking() {
        submit("--arr=1-5:2%2", "--job-name=my scan");
        assertEquals(List.of("1,3,5%2", "-"), slurm.options("array"));
        assertFalse(slurm.queue.get(1).command().toString().contains("--arr"));
        slurm.options("job-name").forEach(name -> assertTrue(name.startsWith("my scan-nishimori-"), name));
        assertTrue(
                submit().startsWith("Still in the queue: shards 1,3,5 of 5.\nSubmitted job array 3: shards 2,4 of 5."));
        assertEquals(List.of("1,3,5%2", "2,4", "-"), slurm.options("array"));
    }

    @Test
    void jobsOnAnotherClusterAreFoundAndJoined() {
        slurm.environment.put("SLURM_CLUSTERS", "east,west");
        assertTrue(submit().startsWith("Submitted job array 1 on west: shards 1-5"));
        slurm.environment.clear();
        assertEquals("queued", status().state());
        assertTrue(submit().startsWith("Still in the queue: shards 1-5 of 5."));
        assertEquals(
                List.of("1 west", "3 west"),
                slurm.queue.stream().map(job -> job.id() + " " + job.cluster()).toList());
        String refusal = assertThrows(CampaignException.class, () -> submit("--clusters=east"))
                .getMessage();
        assertTrue(refusal.endsWith("scancel --clusters=west 1"), refusal);
    }

    @Test
    void aQueueThatCannotBeAskedIsNotTakenForEmpty() {
        submit();
        slurm.fails = command -> command.get(0).equals("squeue");
        assertEquals("unknown", status().state());
        assertTrue(status().details().contains("squeue failed: no."));
        assertFalse(status().details().contains("Nothing is running"));
        assertThrows(CampaignException.class, this::submit);
        assertEquals(2, slurm.queue.size());
    }

    @Test
    void aSubmissionThatFailsHalfWaySaysWhatWentIn() {
        slurm.maxArraySize = 3;
        slurm.fails = command -> command.get(0).equals("sbatch") && !slurm.queue.isEmpty();
        String message = assertThrows(CampaignException.class, this::submit).getMessage();
        assertTrue(message.startsWith("""
                Submitted job array 1: shards 1-2 of 5.
                sbatch failed: no.
                Not submitted: shards 3-5 of 5, and the analysis."""), message);
        slurm.fails = command -> false;
        submit();
        assertEquals(List.of("1-2", "1-2", "1", "-"), slurm.options("array"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aNewFolderBehindALinkKeepsOneAnalysis() throws IOException {
        Path scratch = Files.createDirectory(root.resolve("scratch"));
        folder = Files.createSymbolicLink(root.resolve("link"), scratch).resolve("new/out");
        submit();
        folder = scratch.resolve("new/out");
        submit();
        assertEquals(List.of("1-5", "-"), slurm.options("array"));
    }

    @Test
    void aRebuildLeavesTheJobsTheirOwnJar() throws IOException {
        submit();
        String script = Files.readString(folder.resolve("slurm/analysis.sh"));
        Map<Path, String> before = Walks.snapshot(folder.resolve("slurm/program"));
        assertEquals(2, before.size());
        submit();
        assertEquals(before, Walks.snapshot(folder.resolve("slurm/program")));

        Files.writeString(root.resolve("product.jar"), "second build");
        submit();
        Map<Path, String> after = Walks.snapshot(folder.resolve("slurm/program"));
        assertEquals(4, after.size());
        assertTrue(after.entrySet().containsAll(before.entrySet()));
        assertNotEquals(script, Files.readString(folder.resolve("slurm/analysis.sh")));
        assertFalse(script.contains(root.resolve("launcher").toString()), script);
    }
}
