package nishimori.campaign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import nishimori.campaign.internal.MachineResources;
import nishimori.campaign.internal.folder.RunManifest;
import nishimori.store.AtomicFile;

/** A run on Slurm: a job array for the shards that still lack tasks, and then a job for the analysis. */
public final class Submission {
    private static final double SECONDS_PER_SHARD = 3600;

    /** Slurm's default limit on the indices of an array. */
    private static final int LARGEST_ARRAY = 1000;

    private final Campaign campaign;
    private final Path folder;
    private final JobOptions options;
    private final Slurm slurm;
    private final JobScript scripts;

    Submission(Campaign campaign, Path folder, JobOptions options) {
        this.campaign = campaign;
        this.folder = folder;
        this.options = options;
        slurm = new Slurm(folder);
        scripts = new JobScript(slurm, options);
        campaign.manifestFor(folder);
    }

    /** Checks a run file, or an output folder to go on with, against the target folder and the jobs' memory. */
    public static Submission of(Path source, Optional<Path> out, JobOptions options) {
        long memory = options.memoryBytes().map(MachineResources::memoryWithin).orElse(MachineResources.LARGEST_MEMORY);
        Campaign campaign = Campaign.from(source, memory);
        return new Submission(
                campaign, out.orElse(Campaign.isFolder(source) ? source : campaign.defaultFolder()), options);
    }

    /** The scripts that {@link #submit} would hand to Slurm. Writes nothing, and needs no Slurm. */
    public String scripts() {
        int count = options.shards().orElseGet(this::defaultShards);
        SortedSet<Integer> open = openShards(count);
        if (open.isEmpty()) {
            return scripts.analysis();
        }
        return scripts.shards(open, count) + "\n# The analysis follows, with --dependency=afterany on that array:\n\n"
                + scripts.analysis();
    }

    /** Submits what is neither finished nor in the queue already, and says what it did. */
    public String submit() {
        String analysis = scripts.analysis();
        List<Slurm.QueuedJob> jobs = slurm.jobs();
        List<Shard> active = jobs.stream().flatMap(job -> job.shard().stream()).toList();
        int count = options.shards()
                .or(() -> active.stream().map(Shard::count).findAny())
                .orElseGet(this::defaultShards);
        boolean changed = RunManifest.find(folder)
                .filter(campaign.manifestFor(folder)::isSameRun)
                .isEmpty();
        if (active.stream().anyMatch(shard -> changed || shard.count() != count)) {
            throw new CampaignException(
                    folder + " still has jobs in the queue, for another run file or number of shards. "
                            + "Wait for them, or stop them with: scancel --name="
                            + slurm.jobName(Integer.toString(active.get(0).count())));
        }
        campaign.prepare(folder);

        List<String> lines = new ArrayList<>();
        SortedSet<String> arrays = new TreeSet<>();
        jobs.stream().filter(job -> job.shard().isPresent()).forEach(job -> arrays.add(job.id()));
        SortedSet<Integer> open = openShards(count);
        if (!active.isEmpty()) {
            SortedSet<Integer> busy = active.stream().map(Shard::index).collect(Collectors.toCollection(TreeSet::new));
            open.removeAll(busy);
            lines.add("Still in the queue: shards " + JobScript.ranges(busy) + " of " + count + ".");
        }
        if (!open.isEmpty()) {
            String id = slurm.submit(save("shards.sh", scripts.shards(open, count)), List.of());
            arrays.add(id);
            lines.add("Submitted job array " + id + ": shards " + JobScript.ranges(open) + " of " + count + ".");
        } else if (active.isEmpty()) {
            lines.add("Every task is finished already.");
        }
        jobs.stream().filter(job -> job.shard().isEmpty()).forEach(job -> slurm.cancel(job.id()));
        lines.add("Submitted job " + submitAnalysis(analysis, arrays) + ": the analysis.");
        lines.add("Follow it with \"nishimori status\" on " + folder + ". Logs go to " + folder.resolve(Slurm.FOLDER)
                + ".");
        return String.join("\n", lines);
    }

    // With afterok, one failed shard would leave this job pending for ever. It reports what is missing instead.
    private String submitAnalysis(String script, SortedSet<String> arrays) {
        List<String> flags = arrays.isEmpty()
                ? List.of()
                : List.of("--dependency=afterany:" + String.join(":", arrays), "--kill-on-invalid-dep=yes");
        return slurm.submit(save("analysis.sh", script), flags);
    }

    private Path save(String name, String script) {
        Path file = slurm.folder().resolve(Slurm.FOLDER).resolve(name);
        AtomicFile.writeText(file, script);
        return file;
    }

    private SortedSet<Integer> openShards(int count) {
        ShardAssignment split = campaign.split(count);
        return campaign.missing(TaskStore.results(folder, problem -> {}))
                .map(split::owner)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private int defaultShards() {
        List<Task> tasks = campaign.tasks(Results.NONE);
        double wanted = Math.ceil(campaign.cost() / SECONDS_PER_SHARD / options.cpus());
        return (int) Math.max(
                1,
                Math.min(
                        wanted,
                        Math.min(LARGEST_ARRAY, ShardAssignment.groups(tasks).size())));
    }
}
