package nishimori.campaign;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import nishimori.campaign.internal.CountFlags;
import nishimori.campaign.internal.slurm.SbatchOptions;
import nishimori.input.InputException;

/**
 * What to ask of Slurm. Values are written as {@code sbatch} takes them, and hold for each job.
 *
 * @param shards the size of the job array; by default one shard for about an hour of work
 * @param extra further options for {@code sbatch}, such as {@code --qos=long}
 * @param throttle the most shards that may run at once
 */
public record JobOptions(
        Optional<Integer> shards,
        int cpus,
        Optional<String> partition,
        Optional<String> account,
        Optional<String> time,
        Optional<String> memory,
        List<String> extra,
        Optional<Integer> throttle) {
    private static final Pattern TIME = Pattern.compile("(\\d+-)?\\d+(:\\d+){0,2}|(?i)unlimited|infinite");
    private static final Pattern OPTION = Pattern.compile("--[a-z][a-z-]*(=.*)?");

    public JobOptions {
        extra = List.copyOf(extra);
        shards.ifPresent(count -> CountFlags.require("--shards", count, Shard.MAX_COUNT));
        throttle.ifPresent(count -> CountFlags.require("--throttle", count, Shard.MAX_COUNT));
        CountFlags.require("--cpus", cpus, RunOptions.MAX_THREADS);
        time.ifPresent(text -> require("--time", text, TIME, "Write minutes, H:MM:SS or D-HH, such as 4:00:00."));
        memory.ifPresent(text ->
                require("--mem", text, SbatchOptions.MEMORY, "Write a whole number and a unit, such as 4G or 500M."));
        extra.forEach(text -> require("--sbatch", text, OPTION, "Give one long option, such as --sbatch=--qos=long."));
    }

    /** Without a throttle. */
    public JobOptions(
            Optional<Integer> shards,
            int cpus,
            Optional<String> partition,
            Optional<String> account,
            Optional<String> time,
            Optional<String> memory,
            List<String> extra) {
        this(shards, cpus, partition, account, time, memory, extra, Optional.empty());
    }

    /** These as options of {@code sbatch}, beside the defaults in an environment. */
    SbatchOptions forSbatch(Map<String, String> environment) {
        List<String> flags = new ArrayList<>(List.of("--nodes=1", "--ntasks=1", "--cpus-per-task=" + cpus));
        partition.ifPresent(value -> flags.add("--partition=" + value));
        account.ifPresent(value -> flags.add("--account=" + value));
        time.ifPresent(value -> flags.add("--time=" + value));
        memory.ifPresent(value -> flags.add("--mem=" + value));
        flags.addAll(extra);
        return new SbatchOptions(flags, throttle, environment);
    }

    private static void require(String flag, String value, Pattern form, String remedy) {
        if (!form.matcher(value).matches()) {
            throw new InputException(flag + " \"" + value + "\" is not in Slurm's form. " + remedy);
        }
    }
}
