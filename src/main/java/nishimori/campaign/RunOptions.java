package nishimori.campaign;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import nishimori.campaign.internal.CountFlags;
import nishimori.campaign.internal.MachineResources;

/**
 * How to compute a run. None of this changes its numbers.
 *
 * @param checkpointInterval the longest that a task goes without saving its state
 * @param stopRequested polled; once true, running tasks save their state and the run ends
 */
public record RunOptions(
        int threads, Shard shard, Duration checkpointInterval, Listener listener, BooleanSupplier stopRequested) {
    static final int MAX_THREADS = 4096;

    public RunOptions {
        CountFlags.require("--threads", threads, MAX_THREADS);
    }

    /** The whole run, silently, on all the CPUs that this process was given. */
    public static RunOptions defaults() {
        return new RunOptions(
                MachineResources.threads(), Shard.WHOLE, Duration.ofSeconds(30), Listener.SILENT, () -> false);
    }

    public RunOptions withThreads(int count) {
        return new RunOptions(count, shard, checkpointInterval, listener, stopRequested);
    }

    public RunOptions withShard(Shard part) {
        return new RunOptions(threads, part, checkpointInterval, listener, stopRequested);
    }

    public RunOptions withCheckpointInterval(Duration interval) {
        return new RunOptions(threads, shard, interval, listener, stopRequested);
    }

    public RunOptions withListener(Listener other) {
        return new RunOptions(threads, shard, checkpointInterval, other, stopRequested);
    }

    public RunOptions withStop(BooleanSupplier requested) {
        return new RunOptions(threads, shard, checkpointInterval, listener, requested);
    }
}
