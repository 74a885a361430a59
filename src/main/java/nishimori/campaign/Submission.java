package nishimori.campaign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nishimori.campaign.internal.MachineResources;
import nishimori.campaign.internal.folder.RunManifest;
import nishimori.campaign.internal.slurm.FolderJobs;
import nishimori.campaign.internal.slurm.FolderJobs.QueuedJob;
import nishimori.campaign.internal.slurm.JobScript;
import nishimori.campaign.internal.slurm.PinnedProgram;
import nishimori.campaign.internal.slurm.SbatchOptions;
import nishimori.campaign.internal.slurm.ShardArray;
import nishimori.campaign.internal.slurm.SlurmClient;
import nishimori.campaign.internal.slurm.SlurmClient.JobId;
import nishimori.campaign.internal.slurm.SlurmException;

/** A run on Slurm: job arrays for the shards that still lack tasks, and then a job for the analysis. */
public final class Submission {
    private static final double SECONDS_PER_SHARD = 3600;

    private final Campaign campaign;
    private final Path folder;
    private final JobOptions options;
    private final SlurmClient slurm;
    private final SbatchOptions sbatch;
    private final FolderJobs jobs;
    private final PinnedProgram program;
    private final JobScript analysis;

    Submission(Campaign campaign, Path folder, JobOptions options, SlurmClient slurm, PinnedProgram program) {
        this.campaign = campaign;
        this.folder = folder;
        this.options = options;
        this.slurm = slurm;
        this.program = program;
        sbatch = options.forSbatch(slurm.environment());
        jobs = new FolderJobs(folder, slurm);
        analysis = JobScript.ofAnalysis(jobs, sbatch, program);
        campaign.manifestFor(folder);
    }

    /** Checks a run file, or an output folder to go on with, against the target folder and the jobs' memory. */
    public static Submission of(Path source, Optional<Path> out, JobOptions options) {
        SlurmClient slurm = SlurmClient.ofThisMachine();
        Map<String, String> environment = slurm.environment();
        long memory = MachineResources.memoryOfJob(
                options.forSbatch(environment).grantedBytes(), environment.getOrDefault("NISHIMORI_JAVA_OPTS", ""));
        Campaign campaign = Campaign.from(source, memory);
        Path folder = out.orElse(Campaign.isFolder(source) ? source : campaign.defaultFolder());
        PinnedProgram program = PinnedProgram.ofThisProcess(new FolderJobs(folder, slurm).folder(), environment);
        return new Submission(campaign, folder, options, slurm, program);
    }

    /** The scripts that {@link #submit} would hand to a Slurm with the usual limits. Writes nothing, and needs no Slurm. */
    public String scripts() {
        int count = options.shards().orElseGet(this::defaultShards);
        List<String> texts = new ArrayList<>();
        for (ShardArray array : ShardArray.covering(openShards(count), count, SlurmClient.USUAL_LARGEST_INDEX)) {
            texts.add(JobScript.ofShards(array, jobs, sbatch, program).text());
        }
        if (!texts.isEmpty()) {
            texts.add("# The analysis follows, with --dependency=afterany on the jobs above:\n");
        }
        texts.add(analysis.text());
        return String.join("\n", texts);
    }

    /** Submits what is neither finished nor in the queue already, and says what it did. */
    public String submit() {
        List<QueuedJob> queued;
        try {
            queued = jobs.queued(sbatch.clusters());
        } catch (SlurmException e) {
            throw new CampaignException(
                    e.getMessage() + "\nNothing was submitted, since shards of this run may be in the queue. Without "
                            + "Slurm, --dry-run shows the scripts, and \"nishimori run\" computes on this machine.",
                    e);
        }
        List<QueuedJob> active =
                queued.stream().filter(job -> !job.isAnalysis()).toList();
        int count = options.shards()
                .or(() -> active.stream().map(QueuedJob::shards).findAny())
                .orElseGet(this::defaultShards);
        requireCompatible(active, count);
        campaign.prepare(folder);
        program.install();

        Handover handover = new Handover(active, count);
        handover.submitShards();
        handover.submitAnalysis();
        queued.stream()
                .filter(QueuedJob::isAnalysis)
                .map(QueuedJob::id)
                .distinct()
                .forEach(handover::cancelAnalysis);
        handover.lines.add("Follow it with \"nishimori status\" on " + folder + ". Logs go to "
                + folder.resolve(FolderJobs.FOLDER) + ".");
        return String.join("\n", handover.lines);
    }

    private void requireCompatible(List<QueuedJob> active, int count) {
        boolean changed = RunManifest.find(folder)
                .filter(campaign.manifestFor(folder)::isSameRun)
                .isEmpty();
        List<String> allowed = sbatch.clusters();
        for (QueuedJob job : active) {
            String cluster = job.id().cluster();
            boolean elsewhere = !allowed.isEmpty() && !allowed.contains("all") && !allowed.contains(cluster);
            if (changed || job.shards() != count || elsewhere) {
                Stream<String> numbers = active.stream().map(any -> any.id().number());
                throw new CampaignException(folder + " still has jobs in the queue, "
                        + (elsewhere ? "on another cluster" : "for another run file or number of shards")
                        + ". Wait for them, or stop them with: scancel "
                        + Stream.concat(slurm.reach(cluster).stream(), numbers.distinct())
                                .collect(Collectors.joining(" ")));
            }
        }
    }

    private SortedSet<Integer> openShards(int count) {
        ShardAssignment split = campaign.split(count);
        return campaign.missing(TaskStore.results(folder, problem -> {}))
                .map(split::owner)
                .filter(sbatch::selects)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private int defaultShards() {
        int groups = ShardAssignment.groups(campaign.tasks(Results.NONE)).size();
        double wanted = Math.ceil(campaign.cost() / SECONDS_PER_SHARD / options.cpus());
        return (int) Math.max(1, Math.min(wanted, Math.min(SlurmClient.USUAL_LARGEST_INDEX, groups)));
    }

    /** One call of {@link #submit}: what is in the queue so far, and the account of it. */
    private final class Handover {
        private final List<String> lines = new ArrayList<>();
        private final List<JobId> arrays = new ArrayList<>();
        private final SortedSet<Integer> waiting;
        private final int count;

        Handover(List<QueuedJob> active, int count) {
            this.count = count;
            active.stream().map(QueuedJob::id).distinct().forEach(arrays::add);
            SortedSet<Integer> busy =
                    active.stream().map(QueuedJob::shard).collect(Collectors.toCollection(TreeSet::new));
            waiting = openShards(count);
            waiting.removeAll(busy);
            if (!busy.isEmpty()) {
                lines.add("Still in the queue: " + describe(busy) + ".");
            } else if (waiting.isEmpty()) {
                lines.add(
                        "Every task" + (sbatch.selectsAll() ? "" : " of the chosen shards") + " is finished already.");
            }
        }

        void submitShards() {
            List<JobId> earlier = List.copyOf(arrays);
            for (ShardArray array : ShardArray.covering(waiting, count, largestIndex())) {
                // Slurm throttles each array apart, so they take turns. Plain jobs form that many lines instead.
                int before =
                        arrays.size() - (array.plainJob() ? sbatch.throttle().orElse(1) : 1);
                List<JobId> awaited = before < earlier.size() ? earlier : List.of(arrays.get(before));
                List<String> more = new ArrayList<>();
                if (sbatch.throttle().isPresent() && !awaited.isEmpty()) {
                    more.add("--dependency=" + afterAny(awaited)
                            + sbatch.dependency().map(own -> "," + own).orElse(""));
                }
                JobId id = submit(JobScript.ofShards(array, jobs, sbatch, program), more);
                arrays.add(id);
                waiting.removeAll(array.shards());
                lines.add("Submitted job " + (array.plainJob() ? "" : "array ") + name(id) + ": "
                        + describe(array.shards()) + ".");
            }
        }

        // With afterok, one failed shard would leave this job pending for ever. It reports what is missing instead.
        void submitAnalysis() {
            List<String> more = new ArrayList<>();
            if (!arrays.isEmpty()) {
                more.addAll(List.of("--dependency=" + afterAny(arrays), "--kill-on-invalid-dep=yes"));
            }
            if (sbatch.waits()) {
                more.add("--wait");
            }
            lines.add("Submitted job " + name(submit(analysis, more)) + ": the analysis.");
        }

        /** An earlier analysis goes only once its successor is in, so that a failure leaves one. */
        void cancelAnalysis(JobId id) {
            try {
                slurm.cancel(id);
            } catch (SlurmException e) {
                lines.add("The earlier analysis, job " + name(id) + ", may run too, which does no harm. "
                        + e.getMessage());
            }
        }

        /** A job can wait only for jobs of its own cluster, so all follow the first. */
        private JobId submit(JobScript script, List<String> own) {
            List<String> more = new ArrayList<>(own);
            if (!arrays.isEmpty()) {
                String cluster = arrays.get(0).cluster();
                more.addAll(sbatch.clusters().isEmpty() ? slurm.reach(cluster) : List.of("--clusters=" + cluster));
            }
            try {
                return jobs.submit(script, more);
            } catch (SlurmException e) {
                lines.add(e.getMessage());
                lines.add(
                        "Not submitted: " + (waiting.isEmpty() ? "" : describe(waiting) + ", and ") + "the analysis. "
                                + "Check the options against your cluster, then submit again; only what is missing will go in.");
                throw new CampaignException(String.join("\n", lines), e);
            }
        }

        private int largestIndex() {
            List<String> candidates =
                    arrays.isEmpty() ? sbatch.clusters() : List.of(arrays.get(0).cluster());
            return candidates.stream().mapToInt(slurm::largestIndex).min().orElseGet(() -> slurm.largestIndex(""));
        }

        private String describe(SortedSet<Integer> shards) {
            return "shards " + ShardArray.ranges(shards) + " of " + count;
        }

        private String name(JobId id) {
            return id.number() + (slurm.reach(id.cluster()).isEmpty() ? "" : " on " + id.cluster());
        }

        private static String afterAny(List<JobId> awaited) {
            return awaited.stream().map(JobId::number).collect(Collectors.joining(":", "afterany:", ""));
        }
    }
}
