package nishimori.campaign;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import nishimori.campaign.internal.CountFlags;
import nishimori.campaign.internal.HumanUnits;
import nishimori.campaign.internal.MachineResources;
import nishimori.report.PlainText;
import nishimori.store.Table;

/**
 * What a run will take, from a short calibration on this machine. Early stopping can only make it less.
 *
 * @param tasks those that can be listed now, finished ones included
 * @param finished those that the output folder holds already
 * @param memoryBytes enough for one process with all its threads at work
 * @param coreSeconds the computing that is left, on one core
 * @param wallSeconds the same for the slowest shard, on all its threads; the analysis comes on top
 * @param breakdown tasks and time by section
 */
public record Plan(
        int tasks,
        int finished,
        double memoryBytes,
        double diskBytes,
        double coreSeconds,
        double wallSeconds,
        String breakdown) {
    /** Writing, syncing and reading back one small file. */
    private static final double SECONDS_PER_FILE = 0.002;

    private static final int BLOCK_BYTES = 4096;
    private static final double REPORT_BYTES = 3e6;

    /**
     * How the run will be spread.
     *
     * @param threads of each shard
     * @param calibration about how long to time real tasks; zero falls back on their nominal costs
     */
    public record Layout(int threads, int shards, Duration calibration) {
        public Layout {
            CountFlags.require("--threads", threads, RunOptions.MAX_THREADS);
            CountFlags.require("--shards", shards, Shard.MAX_COUNT);
        }
    }

    /** Plans a run file or an output folder. Tasks that are finished in {@code folder} cost nothing. Writes nothing. */
    public static Plan of(Path source, Optional<Path> folder, Layout layout) {
        Campaign campaign = Campaign.from(source, MachineResources.LARGEST_MEMORY);
        Optional<Path> held = folder.or(() -> Optional.of(source).filter(Campaign::isFolder));
        held.ifPresent(campaign::manifestFor);
        return of(
                campaign,
                held.<Results>map(path -> TaskStore.results(path, problem -> {}))
                        .orElse(Results.NONE),
                layout);
    }

    static Plan of(Campaign campaign, Results done, Layout layout) {
        List<Task> all = campaign.tasks(done);
        List<Task> open = campaign.missing(done).toList();
        int lanes = Math.min(layout.threads(), MachineResources.threads());
        MeasuredPace pace;
        try {
            pace = PaceCalibration.measure(open, lanes, layout.calibration());
        } finally {
            campaign.closeStudies();
        }

        Table sections = new Table("section", "tasks to do", "core time");
        double core = 0;
        for (Map.Entry<String, Study> entry : campaign.studies().entrySet()) {
            List<Task> tasks = Campaign.missing(entry.getValue(), done).toList();
            double listed = seconds(tasks, pace);
            double unlisted = entry.getValue().unlistedCost(done);
            double seconds = listed + (tasks.isEmpty() ? unlisted : unlisted * listed / ShardAssignment.cost(tasks));
            boolean adaptive = unlisted > 0
                    || tasks.stream().anyMatch(task -> !task.group().equals(task.id()));
            String time = HumanUnits.time(seconds)
                    + (adaptive ? ", or less if it stops early" : "")
                    + (tasks.stream().anyMatch(Task::startsProgram) ? " (a guess for outside decoders)" : "");
            sections.add(entry.getKey(), tasks.size() + (unlisted > 0 ? ", then more" : ""), time);
            core += seconds;
        }
        long largest = open.stream().mapToLong(Task::memory).max().orElse(0);
        double later = (core - seconds(open, pace)) / layout.threads() / layout.shards();
        return new Plan(
                all.size(),
                (int) all.stream().filter(task -> done.has(task.id())).count(),
                MachineResources.grantFor((double) largest * Math.min(layout.threads(), open.size())),
                REPORT_BYTES + all.stream().mapToDouble(Plan::disk).sum(),
                core,
                later + slowestShard(campaign, open, pace, layout),
                PlainText.of(sections));
    }

    /** The plan as the command prints it. */
    public String describe(Layout layout) {
        String spread = HumanUnits.count(layout.threads(), "thread")
                + (layout.shards() > 1 ? " in each of " + layout.shards() + " shards" : "");
        return breakdown + "\n"
                + "tasks   " + tasks + (finished > 0 ? ", of which " + finished + " are finished" : "") + "\n"
                + "memory  " + HumanUnits.bytes(memoryBytes) + " for a process with "
                + HumanUnits.count(layout.threads(), "thread") + " (" + MachineResources.memoryFlag(memoryBytes) + ")\n"
                + "disk    " + HumanUnits.bytes(diskBytes) + "\n"
                + "time    " + HumanUnits.time(wallSeconds) + " on " + spread + " (" + HumanUnits.time(coreSeconds)
                + " of one core"
                + (layout.calibration().isZero() ? ", not calibrated" : "") + "), and then the analysis\n";
    }

    private static double slowestShard(Campaign campaign, List<Task> open, MeasuredPace pace, Layout layout) {
        ShardAssignment split = campaign.split(layout.shards());
        return open.stream().collect(Collectors.groupingBy(split::owner)).values().stream()
                .mapToDouble(tasks -> Math.max(
                        seconds(tasks, pace) / layout.threads(),
                        tasks.stream()
                                .mapToDouble(task -> seconds(task, pace))
                                .max()
                                .orElse(0)))
                .max()
                .orElse(0);
    }

    private static double seconds(List<Task> tasks, MeasuredPace pace) {
        return tasks.stream().mapToDouble(task -> seconds(task, pace)).sum();
    }

    private static double seconds(Task task, MeasuredPace pace) {
        return SECONDS_PER_FILE + pace.seconds(task.kind(), task.cost());
    }

    // A result is stored twice: as a record, in whole blocks, and in results.h5.
    private static double disk(Task task) {
        return (double) (task.disk() / BLOCK_BYTES + 1) * BLOCK_BYTES + (double) task.disk();
    }
}
