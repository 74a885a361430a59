package nishimori.campaign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import nishimori.campaign.internal.HumanUnits;
import nishimori.campaign.internal.folder.Heartbeat;
import nishimori.campaign.internal.folder.RunManifest;
import nishimori.report.Report;

/**
 * The outcome of joining the folders of shards. Tasks are filed by id, so one that several folders hold counts once.
 *
 * @param report the results, if no task is missing
 * @param summary what was merged, and what is missing
 */
public record Merge(Optional<Report> report, String summary) {
    private static final int NAMED = 10;

    /** The target may be new, one of the sources, or an earlier merge. Different physics is refused before any write. */
    public static Merge of(List<Path> sources, Path target) {
        return of(sources, target, Campaign::inspect);
    }

    static Merge of(List<Path> sources, Path target, Function<Path, Campaign> opener) {
        List<Path> folders = new ArrayList<>(sources);
        if (Campaign.isFolder(target)) {
            folders.add(target);
        }
        List<String> lines = new ArrayList<>();
        Path widest = widest(folders, opener, lines);
        RunManifest manifest = RunManifest.read(widest);
        for (Path folder : folders) {
            manifest = manifest.extending(
                    RunManifest.read(folder), folder, "Merge only shards of the run in " + widest + ".");
        }
        Campaign campaign = opener.apply(widest);
        campaign.prepare(target);
        manifest.withInputArchive(RunManifest.read(target).inputArchive()).write(target);

        TaskStore results = TaskStore.results(target, lines::add);
        lines.add(gather(sources, target, results, lines));
        List<Task> missing = campaign.missing(results).toList();
        if (missing.isEmpty()) {
            return new Merge(Optional.of(campaign.conclude(target, target)), String.join("\n", lines));
        }
        lines.addAll(describe(missing, campaign, sources));
        return new Merge(Optional.empty(), String.join("\n", lines));
    }

    /** The folder whose run file asks for the most: one shard may have been run after the file was extended. */
    private static Path widest(List<Path> folders, Function<Path, Campaign> opener, List<String> lines) {
        List<Path> distinct = folders.stream()
                .collect(Collectors.toMap(folder -> RunManifest.read(folder).runText(), folder -> folder, (a, b) -> a))
                .values()
                .stream()
                .sorted()
                .toList();
        if (distinct.size() == 1) {
            return distinct.get(0);
        }
        Path widest = distinct.stream()
                .max(Comparator.comparingDouble(folder -> opener.apply(folder).cost()))
                .orElseThrow();
        lines.add(
                "The run files differ, so the results follow the largest, that of " + widest + ". All tasks are kept: "
                        + "to use the others too, run a file that lists every point with this --out.");
        return widest;
    }

    private static String gather(List<Path> sources, Path target, TaskStore results, List<String> lines) {
        int added = 0;
        int repeated = 0;
        for (Path source : sources) {
            TaskStore theirs = TaskStore.results(source, lines::add);
            for (String id : theirs.ids()) {
                if (results.has(id)) {
                    repeated++;
                } else {
                    results.adopt(theirs, id);
                    added++;
                }
            }
        }
        TaskStore checkpoints = TaskStore.checkpoints(target, lines::add);
        for (Path source : sources) {
            TaskStore theirs = TaskStore.checkpoints(source, lines::add);
            theirs.ids().stream()
                    .filter(id -> !results.has(id) && !checkpoints.has(id))
                    .forEach(id -> checkpoints.adopt(theirs, id));
        }
        return "Merged " + HumanUnits.count(added, "task") + " from " + HumanUnits.count(sources.size(), "folder")
                + " into " + target + (repeated > 0 ? ", and passed over " + repeated + " that it held already." : ".");
    }

    private static List<String> describe(List<Task> missing, Campaign campaign, List<Path> sources) {
        int shards = Heartbeat.latestSplit(sources.stream().flatMap(folder -> Heartbeat.readAll(folder).stream()));
        ShardAssignment split = campaign.split(shards);
        String owners = missing.stream()
                .map(split::owner)
                .distinct()
                .sorted()
                .map(index -> new Shard(index, shards).toString())
                .collect(Collectors.joining(", "));
        List<String> lines = new ArrayList<>();
        lines.add("Still missing: " + HumanUnits.count(missing.size(), "task")
                + (shards > 1 ? ", of shard " + owners : "") + ".");
        missing.stream().limit(NAMED).forEach(task -> lines.add("  " + task.id()));
        if (missing.size() > NAMED) {
            lines.add("  and " + (missing.size() - NAMED) + " more");
        }
        lines.add("Merge again with the other folders, or give the merged folder to \"nishimori run\" to compute the "
                + "rest. \"nishimori analyze\" reports on what is there.");
        return lines;
    }
}
