package nishimori.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import nishimori.store.Names;

/** Slurm's commands, for the jobs of one output folder. They are found by name, so no accounting is needed. */
final class Slurm {
    /** Where the scripts and logs go. */
    static final String FOLDER = "slurm";

    /** A job that is waiting or running: the id of its array, and its shard unless it is the analysis. */
    record QueuedJob(String id, Optional<Shard> shard) {}

    private final Path folder;

    Slurm(Path folder) {
        this.folder = folder.toAbsolutePath().normalize();
    }

    /** How many jobs of this folder Slurm holds; none where it was never submitted, or Slurm cannot be asked. */
    static int queued(Path folder) {
        try {
            return Files.isDirectory(folder.resolve(FOLDER))
                    ? new Slurm(folder).jobs().size()
                    : 0;
        } catch (CampaignException e) {
            return 0;
        }
    }

    Path folder() {
        return folder;
    }

    /** The name of the job array, which ends with the number of shards, or of the analysis. */
    String jobName(String ending) {
        return "nishimori-" + Names.digest(realFolder().toString()).substring(0, 8) + "-" + ending;
    }

    List<QueuedJob> jobs() {
        List<QueuedJob> jobs = new ArrayList<>();
        String prefix = jobName("");
        for (String line : call(List.of("squeue", "--me", "--noheader", "--array", "--format=%F %K %j"))) {
            String[] fields = line.strip().split(" ", 3);
            if (fields.length == 3 && fields[2].startsWith(prefix)) {
                String shard = fields[1] + "/" + fields[2].substring(prefix.length());
                jobs.add(new QueuedJob(
                        fields[0],
                        Optional.of(shard)
                                .filter(text -> text.matches("\\d+/\\d+"))
                                .map(Shard::parse)));
            }
        }
        return jobs;
    }

    /** Submits a script, and returns its job id. */
    String submit(Path script, List<String> options) {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        command.addAll(options);
        command.add(script.toString());
        List<String> answer = call(command);
        return answer.stream()
                .filter(line -> line.matches("\\d+(;.*)?"))
                .map(line -> line.split(";", 2)[0])
                .findFirst()
                .orElseThrow(
                        () -> new CampaignException("sbatch gave no job id. It said: " + String.join(" ", answer)));
    }

    void cancel(String id) {
        call(List.of("scancel", id));
    }

    private Path realFolder() {
        try {
            return folder.toRealPath();
        } catch (IOException notMadeYet) {
            return folder;
        }
    }

    private static List<String> call(List<String> command) {
        String name = command.get(0);
        try {
            ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
            Process process = builder.start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
            if (process.onExit().join().exitValue() != 0) {
                throw new CampaignException(
                        name + " failed: " + output + "\nCheck the options against your cluster, then submit again.");
            }
            return output.lines().toList();
        } catch (IOException e) {
            throw new CampaignException(
                    "Slurm's " + name + " cannot be started here. Submit from a login node, use --dry-run to see the "
                            + "scripts, or use \"nishimori run\" on this machine.",
                    e);
        }
    }
}
