package nishimori.campaign.internal.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Slurm's commands. Each takes defaults from the environment, so each is started without the variables that would change
 * what we ask. Wherever a cluster is named, the empty name stands for that of this login node.
 */
public final class SlurmClient {
    /** Slurm's default limit on the indices of an array. */
    public static final int USUAL_LARGEST_INDEX = 1000;

    private static final Pattern SUBMITTED =
            Pattern.compile("(?:Submitted batch job )?(\\d+)(?:(?:;| on cluster )(\\S*))?");
    private static final String CLUSTER_HEADING = "CLUSTER: ";

    /** Defaults that would make an array of the analysis, wait for each job, or send its messages elsewhere. */
    private static final Set<String> UNWANTED_DEFAULTS = Set.of("SBATCH_ARRAY_INX", "SBATCH_WAIT", "SBATCH_ERROR");

    /** Starts a command with just this environment, and returns the lines that it printed. */
    @FunctionalInterface
    public interface CommandRunner {
        List<String> run(List<String> command, Map<String, String> environment) throws SlurmException;
    }

    /** A job, or a whole array of jobs. */
    public record JobId(String cluster, String number) {}

    /** A job that waits or runs. Its {@code index} is that within its array, or some word if it is in none. */
    record QueueEntry(JobId id, String index, String name) {}

    private final CommandRunner runner;
    private final Map<String, String> environment;
    private final Map<String, String> configurations = new HashMap<>();

    public SlurmClient(CommandRunner runner, Map<String, String> environment) {
        this.runner = runner;
        this.environment = environment;
    }

    public static SlurmClient ofThisMachine() {
        return new SlurmClient(SlurmClient::start, System.getenv());
    }

    /** The user's environment, with all its defaults. */
    public Map<String, String> environment() {
        return environment;
    }

    /** The name of this login node's cluster; empty if it does not say. */
    public String localCluster() {
        return setting("", "(?m)^ClusterName\\s*=\\s*(\\S+)").orElse("");
    }

    /** The largest index that we may give to a job of an array; 0 where arrays are turned off. */
    public int largestIndex(String cluster) {
        int byIndex = setting(cluster, "(?m)^MaxArraySize\\s*=\\s*(\\d{1,9})")
                .map(size -> Math.max(0, Integer.parseInt(size) - 1))
                .orElse(USUAL_LARGEST_INDEX);
        return setting(cluster, "max_array_tasks=(\\d{1,9})")
                .map(tasks -> Math.min(byIndex, Integer.parseInt(tasks)))
                .orElse(byIndex);
    }

    /** The user's jobs, in hidden partitions too. */
    List<QueueEntry> queue(String cluster) throws SlurmException {
        List<QueueEntry> entries = new ArrayList<>();
        String heading = cluster.isEmpty() ? localCluster() : cluster;
        for (String line : ask("squeue", cluster, "--me", "--all", "--noheader", "--array", "--format=%F %K %j")) {
            String[] fields = line.strip().split(" ", 3);
            if (line.startsWith(CLUSTER_HEADING)) {
                heading = line.substring(CLUSTER_HEADING.length()).strip();
            } else if (fields.length == 3) {
                entries.add(new QueueEntry(new JobId(heading, fields[0]), fields[1], fields[2]));
            }
        }
        return entries;
    }

    /** The options go on the command line, since a default in the environment beats a line of the script. */
    JobId submit(Path script, List<String> options) throws SlurmException {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        command.addAll(options);
        command.add(script.toString());
        boolean setsMemory = SbatchOptions.setsMemory(options);
        // A job inherits the environment, and would take the grant of an interactive job around us for its own.
        List<String> answer = runner.run(
                command,
                without(name -> UNWANTED_DEFAULTS.contains(name)
                        || name.startsWith("SLURM_MEM_PER_")
                        || (setsMemory && name.startsWith("SBATCH_MEM_PER_"))));
        for (String line : answer) {
            Matcher id = SUBMITTED.matcher(line.strip());
            if (id.matches()) {
                return new JobId(id.group(2) == null ? localCluster() : id.group(2), id.group(1));
            }
        }
        throw new SlurmException("sbatch gave no job id. It said: " + String.join(" ", answer));
    }

    public void cancel(JobId job) throws SlurmException {
        ask("scancel", job.cluster(), job.number());
    }

    /** The option that turns a command to a cluster. Ours needs none, and may lack the database that it relies on. */
    public List<String> reach(String cluster) {
        return cluster.isEmpty() || cluster.equals(localCluster()) ? List.of() : List.of("--clusters=" + cluster);
    }

    private Optional<String> setting(String cluster, String pattern) {
        String key = reach(cluster).isEmpty() ? "" : cluster;
        if (!configurations.containsKey(key)) {
            try {
                configurations.put(key, String.join("\n", ask("scontrol", key, "show", "config")));
            } catch (SlurmException notShown) {
                configurations.put(key, "");
            }
        }
        Matcher value = Pattern.compile(pattern).matcher(configurations.getOrDefault(key, ""));
        return value.find() ? Optional.of(value.group(1)) : Optional.empty();
    }

    private List<String> ask(String program, String cluster, String... arguments) throws SlurmException {
        List<String> command = new ArrayList<>(List.of(program));
        command.addAll(reach(cluster));
        command.addAll(List.of(arguments));
        return runner.run(command, without(name -> name.matches("(SQUEUE|SCANCEL|SCONTROL)_.*|SLURM_CLUSTERS")));
    }

    private Map<String, String> without(Predicate<String> unwanted) {
        Map<String, String> kept = new HashMap<>(environment);
        kept.keySet().removeIf(unwanted);
        return kept;
    }

    private static List<String> start(List<String> command, Map<String, String> environment) throws SlurmException {
        String name = command.get(0);
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
            // Values that are left in place keep their bytes, even where Java cannot decode them.
            builder.environment().keySet().retainAll(environment.keySet());
            Process process = builder.start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            if (process.onExit().join().exitValue() != 0) {
                throw new SlurmException(name + " failed: " + output);
            }
            return output.lines().toList();
        } catch (IOException e) {
            throw new SlurmException(
                    "Slurm's " + name + " cannot be started here. Use a login node of the cluster.", e);
        }
    }
}
