package nishimori.campaign;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import nishimori.campaign.internal.HumanUnits;
import nishimori.campaign.internal.folder.Heartbeat;
import nishimori.campaign.internal.folder.Heartbeat.State;
import nishimori.campaign.internal.slurm.FolderJobs;
import nishimori.campaign.internal.slurm.SlurmClient;
import nishimori.campaign.internal.slurm.SlurmException;
import nishimori.report.PlainText;
import nishimori.store.Table;

/**
 * How the run in a folder stands. Looking changes nothing, and is safe while it runs.
 *
 * @param state one of finished, running, queued, dead, failed, stopped, unfinished and unknown
 * @param details progress, the state of each shard, and what to do next
 */
public record Status(String state, int finished, int total, String details) {
    public static Status of(Path folder) {
        return of(Campaign.inspect(folder), folder);
    }

    static Status of(Campaign campaign, Path folder) {
        return of(campaign, folder, SlurmClient.ofThisMachine());
    }

    static Status of(Campaign campaign, Path folder, SlurmClient slurm) {
        List<String> lines = new ArrayList<>();
        List<Heartbeat> beats = current(Heartbeat.readAll(folder));
        Set<State> states = beats.stream().map(Heartbeat::actualState).collect(Collectors.toSet());
        Results done = TaskStore.results(folder, lines::add);
        List<Task> finished = campaign.tasks(done).stream()
                .filter(task -> done.has(task.id()))
                .toList();
        List<Task> missing = campaign.missing(done).toList();
        int total = finished.size() + missing.size();
        double cost = ShardAssignment.cost(finished) + ShardAssignment.cost(missing) + campaign.unlistedCost(done);
        int percent = missing.isEmpty() ? 100 : (int) (100 * ShardAssignment.cost(finished) / cost);
        lines.add(
                0,
                finished.size() + " of " + HumanUnits.count(total, "task") + " finished, " + percent
                        + "% of the work.");
        OptionalInt queued = queued(new FolderJobs(folder, slurm), lines);
        if (!beats.isEmpty()) {
            lines.add("\n" + PlainText.of(table(beats)));
        }
        String state = state(states, missing.isEmpty(), queued);
        lines.add(advice(state, folder));
        return new Status(
                state, finished.size(), total, String.join("\n", lines).stripTrailing());
    }

    /** How many of the folder's jobs Slurm holds; empty if it cannot be asked. */
    private static OptionalInt queued(FolderJobs jobs, List<String> lines) {
        try {
            int queued = jobs.wasSubmitted() ? jobs.queued(List.of()).size() : 0;
            if (queued > 0) {
                lines.add("Slurm has " + HumanUnits.count(queued, "job") + " of this run waiting or running.");
            }
            return OptionalInt.of(queued);
        } catch (SlurmException e) {
            lines.add("Slurm could not be asked for the jobs of this run. " + e.getMessage());
            return OptionalInt.empty();
        }
    }

    /** Shards of an earlier way of splitting the run are history, unless they still run. */
    private static List<Heartbeat> current(List<Heartbeat> beats) {
        int shards = Heartbeat.latestSplit(beats.stream());
        return beats.stream()
                .filter(beat -> beat.shards() == shards || beat.actualState() == State.RUNNING)
                .toList();
    }

    private static String state(Set<State> states, boolean complete, OptionalInt queued) {
        if (states.contains(State.RUNNING)) {
            return word(State.RUNNING);
        }
        if (queued.orElse(0) > 0) {
            return "queued";
        }
        if (complete || queued.isEmpty()) {
            return complete ? word(State.FINISHED) : "unknown";
        }
        return List.of(State.DEAD, State.FAILED, State.STOPPED).stream()
                .filter(states::contains)
                .map(Status::word)
                .findFirst()
                .orElse("unfinished");
    }

    private static Table table(List<Heartbeat> beats) {
        Table table = new Table("shard", "state", "host", "process", "last heard", "last word");
        for (Heartbeat beat : beats) {
            table.add(
                    beat.shard() + "/" + beat.shards(),
                    word(beat.actualState()),
                    beat.host(),
                    beat.pid(),
                    HumanUnits.time((double) beat.age()) + " ago",
                    beat.detail());
        }
        return table;
    }

    private static String advice(String state, Path folder) {
        Path report = folder.resolve("report.html");
        return switch (state) {
            case "running", "queued" -> "";
            case "finished" -> Files.exists(report) ? "Report: " + report : "\"nishimori analyze\" writes the results.";
            case "unknown" -> "No shard is computing now, but jobs may be waiting. Ask again where squeue works.";
            default -> "Nothing is running. Give this folder to \"nishimori run\" or \"nishimori submit\" to go on.";
        };
    }

    private static String word(State state) {
        return state.name().toLowerCase(Locale.ROOT);
    }
}
