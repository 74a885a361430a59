package nishimori.campaign;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import nishimori.campaign.internal.slurm.SlurmClient;
import nishimori.campaign.internal.slurm.SlurmException;

/** A queue in memory that never runs a job, for what a Slurm of one node cannot show. Its own cluster is "home". */
final class FakeSlurm implements SlurmClient.CommandRunner {
    record Submitted(String id, String cluster, List<String> command, Map<String, String> environment) {
        /** As with sbatch, the last option of a name counts. */
        Optional<String> option(String name) {
            return FakeSlurm.option(command, name);
        }
    }

    final List<Submitted> queue = new ArrayList<>();
    final Map<String, String> environment = new HashMap<>();
    int maxArraySize = 1001;
    Predicate<List<String>> fails = command -> false;
    private int submitted;

    SlurmClient client() {
        return new SlurmClient(this, environment);
    }

    List<String> options(String name) {
        return queue.stream().map(job -> job.option(name).orElse("-")).toList();
    }

    @Override
    public List<String> run(List<String> command, Map<String, String> passed) throws SlurmException {
        if (fails.test(command)) {
            throw new SlurmException(command.get(0) + " failed: no.");
        }
        Optional<String> named =
                option(command, "clusters").or(() -> Optional.ofNullable(passed.get("SLURM_CLUSTERS")));
        List<String> choice = List.of(named.orElse("home").split(",", -1));
        String cluster = choice.get((submitted + 1) % choice.size());
        List<String> lines = new ArrayList<>();
        switch (command.get(0)) {
            case "scontrol" -> lines.addAll(List.of("ClusterName   = " + cluster, "MaxArraySize  = " + maxArraySize));
            case "scancel" -> queue.removeIf(job -> job.cluster().equals(cluster) && command.contains(job.id()));
            case "sbatch" -> {
                queue.add(new Submitted(Integer.toString(++submitted), cluster, command, passed));
                lines.add(submitted + (named.isPresent() ? ";" + cluster : ""));
            }
            default -> {
                named.ifPresent(name -> lines.add("CLUSTER: " + name));
                queue.stream().filter(job -> job.cluster().equals(cluster)).forEach(job -> list(job, lines));
            }
        }
        return lines;
    }

    private static void list(Submitted job, List<String> lines) {
        String name = job.option("job-name").orElseThrow();
        if (job.option("array").isEmpty()) {
            lines.add(job.id() + " N/A " + name);
            return;
        }
        for (String range : job.option("array").get().replaceFirst("%.*", "").split(",", -1)) {
            String[] ends = range.split("-", -1);
            IntStream.rangeClosed(Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
                    .forEach(index -> lines.add(job.id() + " " + index + " " + name));
        }
    }

    private static Optional<String> option(List<String> command, String name) {
        return command.stream()
                .filter(word -> word.startsWith("--" + name + "="))
                .reduce((earlier, later) -> later)
                .map(word -> word.substring(name.length() + 3));
    }
}
