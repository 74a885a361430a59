package nishimori.campaign;

import static nishimori.campaign.Walks.ONE_THREAD;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import nishimori.input.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardTest {
    @TempDir
    Path root;

    private Path shard(String section, int index) {
        Path folder = root.resolve("part" + index);
        Walks.of(section).campaign().run(folder, ONE_THREAD.withShard(new Shard(index, 3)));
        return folder;
    }

    private Merge merge(Path... folders) {
        return Merge.of(List.of(folders), root.resolve("merged"), Walks::open);
    }

    @ParameterizedTest
    @ValueSource(strings = {"walks = 3", "stages = 2", "walks = 9\nenough = 2"})
    void mergedShardsEqualTheUnshardedRunByteForByte(String section) throws IOException {
        Walks.of(section).finish(root.resolve("whole"), ONE_THREAD);
        Path first = shard(section, 1);
        assertTrue(merge(first, shard(section, 2), shard(section, 3), first)
                .report()
                .isPresent());
        assertArrayEquals(
                Files.readAllBytes(root.resolve("whole/results.h5")),
                Files.readAllBytes(root.resolve("merged/results.h5")));
    }

    @Test
    void shardsOfOneFolderDoEachTaskOnceAndTheLastWritesTheResults() {
        Walks walks = Walks.of("walks = 4");
        for (int index = 3; index >= 1; index--) {
            Optional<?> report = walks.campaign().run(root, ONE_THREAD.withShard(new Shard(index, 3)));
            assertEquals(index == 1, report.isPresent());
        }
        assertEquals(24 * 10, walks.steps());
        assertEquals("finished", Status.of(walks.campaign(), root).state());
    }

    @Test
    void splitEvensOutCostNotCount() {
        Campaign campaign = Walks.of("walks = 10").campaign();
        ShardAssignment split = campaign.split(7);
        DoubleSummaryStatistics loads = campaign.tasks(Results.NONE).stream()
                .collect(Collectors.groupingBy(split::owner, Collectors.summingDouble(Task::cost)))
                .values()
                .stream()
                .collect(Collectors.summarizingDouble(load -> load));
        assertEquals(7, loads.getCount());
        assertTrue(loads.getMax() - loads.getMin() <= 16, "no further apart than the cheapest task: " + loads);
    }

    @Test
    void mergeNamesWhatIsMissingAndCanBeCompletedLater() {
        Merge partial = merge(shard("", 1), shard("", 3));
        assertTrue(partial.report().isEmpty());
        assertTrue(
                partial.summary().contains("2 tasks, of shard 2/3.\n  L=4 p=0.2 #0\n  L=8 p=0.2 #0"),
                partial.summary());
        assertTrue(Walks.open(root.resolve("merged"))
                .conclude(root.resolve("merged"), root.resolve("early"))
                .summary()
                .contains("lacks 2 tasks"));
        assertTrue(merge(shard("", 2)).report().isPresent());
    }

    @Test
    void mergeRefusesDifferentPhysicsBeforeWriting() {
        Exception refusal = assertThrows(InputException.class, () -> merge(shard("", 1), shard("steps = 9", 2)));
        assertTrue(refusal.getMessage().contains("different physics"), refusal.getMessage());
        assertFalse(Files.exists(root.resolve("merged")));
    }

    @Test
    void planCountsOnlyWhatIsLeftAndDividesItAmongShards() {
        Results done = TaskStore.results(shard("", 1), problem -> {});
        Campaign campaign = Walks.of("").campaign();
        Plan whole = Plan.of(campaign, Results.NONE, new Plan.Layout(1, 2, Duration.ZERO));
        assertEquals(2 * (16 + 36 + 64), whole.coreSeconds(), 0.1);
        assertEquals(16 + 36 + 64, whole.wallSeconds(), 0.1);
        Plan rest = Plan.of(campaign, done, new Plan.Layout(64, 1, Duration.ZERO));
        assertEquals(List.of(6, 2), List.of(rest.tasks(), rest.finished()));
        assertEquals(64, rest.wallSeconds(), 0.1, "one task cannot be split over threads");
    }

    @Test
    void calibrationCutsLongTasksShortAndReplacesTheNominalCost() {
        Walks walks = Walks.of("steps = 2000000000");
        Plan plan = Plan.of(walks.campaign(), Results.NONE, new Plan.Layout(1, 1, Duration.ofMillis(100)));
        assertTrue(walks.steps() > 0 && walks.steps() < 2_000_000_000);
        assertTrue(Double.isFinite(plan.coreSeconds()) && Math.abs(plan.coreSeconds() - 232.012) > 1e-6);
    }
}
