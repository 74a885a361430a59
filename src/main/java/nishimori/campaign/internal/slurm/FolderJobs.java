package nishimori.campaign.internal.slurm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.campaign.internal.folder.JsonFile;
import nishimori.campaign.internal.slurm.SlurmClient.JobId;
import nishimori.campaign.internal.slurm.SlurmClient.QueueEntry;
import nishimori.store.AtomicFile;
import nishimori.store.Names;

/**
 * The jobs of one output folder. A job's name ends in {@code nishimori-FOLDER-WORK}: a digest of the folder's real path,
 * and then either {@code analysis} or the {@link ShardArray#label} of its array. The folder notes which clusters it was
 * submitted to, so that they are all asked.
 */
public final class FolderJobs {
    /** Where the scripts and logs go. */
    public static final String FOLDER = "slurm";

    static final String ANALYSIS = "analysis";

    private static final String CLUSTERS = "clusters.json";
    private static final int FORMAT = 1;

    /** A job that waits or runs: that of one {@code shard} out of {@code shards}, or the analysis if those are 0. */
    public record QueuedJob(JobId id, int shard, int shards) {
        public boolean isAnalysis() {
            return shards == 0;
        }
    }

    record UsedClusters(int formatVersion, List<String> names) {}

    private final Path folder;
    private final SlurmClient slurm;
    private final String stem;

    public FolderJobs(Path folder, SlurmClient slurm) {
        Path real = realPath(folder.toAbsolutePath());
        Path spelled = folder.toAbsolutePath().normalize();
        // The user's spelling is the likelier to hold on every node, but ".." after a link does not cancel it.
        this.folder = realPath(spelled).equals(real) ? spelled : real;
        this.slurm = slurm;
        stem = "nishimori-" + Names.digest(real.toString()).substring(0, 8) + "-";
    }

    /** The output folder, as the jobs know it. */
    public Path folder() {
        return folder;
    }

    public boolean wasSubmitted() {
        return Files.isDirectory(folder.resolve(FOLDER));
    }

    /** What Slurm holds here, on the clusters that were used before, and on those in {@code alsoAsked}. */
    public List<QueuedJob> queued(List<String> alsoAsked) throws SlurmException {
        List<QueueEntry> entries = new ArrayList<>(slurm.queue(""));
        SortedSet<String> others = usedClusters();
        others.addAll(alsoAsked);
        others.removeIf(cluster -> slurm.reach(cluster).isEmpty());
        for (String cluster : others) {
            try {
                entries.addAll(slurm.queue(cluster));
            } catch (SlurmException e) {
                throw alsoAsked.contains(cluster)
                        ? e
                        : new SlurmException(
                                e.getMessage() + "\nThis run was submitted to the cluster " + cluster
                                        + ". If it has no jobs left there, delete " + clustersFile() + ".",
                                e);
            }
        }
        // Our own cluster may have been asked again under its name.
        Map<List<String>, QueuedJob> jobs = new LinkedHashMap<>();
        for (QueueEntry entry : entries) {
            recognise(entry).ifPresent(job -> jobs.put(List.of(entry.id().number(), entry.index(), entry.name()), job));
        }
        return List.copyOf(jobs.values());
    }

    /** Saves the script under {@link #FOLDER} and submits it, with {@code more} options after its own. */
    public JobId submit(JobScript script, List<String> more) throws SlurmException {
        Path file = folder.resolve(FOLDER).resolve(script.fileName());
        AtomicFile.writeText(file, script.text());
        List<String> options = new ArrayList<>(script.options());
        options.addAll(more);
        JobId id = slurm.submit(file, options);
        SortedSet<String> used = usedClusters();
        if (!id.cluster().isEmpty() && used.add(id.cluster())) {
            JsonFile.write(clustersFile(), new UsedClusters(FORMAT, List.copyOf(used)));
        }
        return id;
    }

    String jobName(String work) {
        return stem + work;
    }

    private Optional<QueuedJob> recognise(QueueEntry entry) {
        if (entry.name().endsWith(jobName(ANALYSIS))) {
            return Optional.of(new QueuedJob(entry.id(), 0, 0));
        }
        Matcher label = Pattern.compile(stem + "(\\d{1,6})(?:\\+(\\d{1,6}))?$").matcher(entry.name());
        if (!label.find()) {
            return Optional.empty();
        }
        int offset = Integer.parseInt(Objects.requireNonNullElse(label.group(2), "0"));
        int index = entry.index().matches("\\d{1,9}") ? Integer.parseInt(entry.index()) : 1;
        return Optional.of(new QueuedJob(entry.id(), offset + index, Integer.parseInt(label.group(1))));
    }

    private SortedSet<String> usedClusters() {
        return new TreeSet<>(JsonFile.read(clustersFile(), UsedClusters.class)
                .map(UsedClusters::names)
                .orElse(List.of()));
    }

    private Path clustersFile() {
        return folder.resolve(FOLDER).resolve(CLUSTERS);
    }

    /** The real path that this one has, or will have once its folders are made. */
    private static Path realPath(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notMadeYet) {
            Path parent = path.getParent();
            return parent == null
                    ? path
                    : realPath(parent).resolve(path.getFileName()).normalize();
        }
    }
}
