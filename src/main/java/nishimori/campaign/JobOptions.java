package nishimori.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.campaign.internal.CountFlags;
import nishimori.input.InputException;

/**
 * What to ask of Slurm. Values are written as {@code sbatch} takes them, and hold for each job.
 *
 * @param shards the size of the job array; by default one shard for about an hour of work
 * @param extra further options for {@code sbatch}, such as {@code --qos=long}
 */
public record JobOptions(
        Optional<Integer> shards,
        int cpus,
        Optional<String> partition,
        Optional<String> account,
        Optional<String> time,
        Optional<String> memory,
        List<String> extra) {
    private static final Pattern MEMORY = Pattern.compile("(\\d{1,9})([KMGT]?)B?", Pattern.CASE_INSENSITIVE);
    private static final Pattern TIME = Pattern.compile("(\\d+-)?\\d+(:\\d+){0,2}|(?i)unlimited|infinite");
    private static final Pattern OPTION = Pattern.compile("--[a-z][a-z-]*(=.*)?");

    public JobOptions {
        extra = List.copyOf(extra);
        shards.ifPresent(count -> CountFlags.require("--shards", count, Shard.MAX_COUNT));
        CountFlags.require("--cpus", cpus, RunOptions.MAX_THREADS);
        time.ifPresent(text -> require("--time", text, TIME, "Write minutes, H:MM:SS or D-HH, such as 4:00:00."));
        memory.ifPresent(
                text -> require("--mem", text, MEMORY, "Write a whole number and a unit, such as 4G or 500M."));
        extra.forEach(text -> require("--sbatch", text, OPTION, "Give one long option, such as --sbatch=--qos=long."));
    }

    /** Bytes that each job is granted, if the user has set a limit. To Slurm, 0 means the whole node. */
    Optional<Long> memoryBytes() {
        return memory.map(MEMORY::matcher)
                .filter(Matcher::matches)
                .map(JobOptions::bytes)
                .filter(bytes -> bytes > 0);
    }

    /** The options that all jobs share. */
    List<String> flags() {
        List<String> flags = new ArrayList<>(List.of("--nodes=1", "--ntasks=1", "--cpus-per-task=" + cpus));
        partition.ifPresent(value -> flags.add("--partition=" + value));
        account.ifPresent(value -> flags.add("--account=" + value));
        time.ifPresent(value -> flags.add("--time=" + value));
        memory.ifPresent(value -> flags.add("--mem=" + value));
        flags.addAll(extra);
        return flags;
    }

    private static long bytes(Matcher amount) {
        String unit = amount.group(2).isEmpty() ? "M" : amount.group(2).toUpperCase(Locale.ROOT);
        return (long) (Long.parseLong(amount.group(1)) * Math.pow(1024, 1 + "KMGT".indexOf(unit)));
    }

    private static void require(String flag, String value, Pattern form, String remedy) {
        if (!form.matcher(value).matches()) {
            throw new InputException(flag + " \"" + value + "\" is not in Slurm's form. " + remedy);
        }
    }
}
