package nishimori.campaign.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** What this process may use. */
public final class MachineResources {
    /** More than any one node is likely to give a task. */
    public static final long LARGEST_MEMORY = 1L << 40;

    /** The rest of the heap is left to the task list, the checkpoint buffers and the collector. */
    private static final double HEAP_SHARE = 0.7;

    /** The share of all memory that the launcher gives to the heap. */
    private static final double LAUNCHER_SHARE = 0.8;

    /** The JVM itself, and the analysis. */
    private static final double OVERHEAD = 500e6;

    private MachineResources() {}

    /** Bytes for all running tasks together. */
    public static long memory() {
        return (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory());
    }

    /** Bytes for the tasks of a process that was granted so many in all. */
    public static long memoryWithin(long granted) {
        return (long) (HEAP_SHARE * LAUNCHER_SHARE * granted);
    }

    /** Bytes to ask for, so that tasks can have so many. */
    public static double grantFor(double taskBytes) {
        return OVERHEAD + taskBytes / (HEAP_SHARE * LAUNCHER_SHARE);
    }

    /** The CPUs that Slurm gave this job, which it does not always enforce, or else all of them. */
    public static int threads() {
        String granted = System.getenv().getOrDefault("SLURM_CPUS_PER_TASK", System.getenv("SLURM_CPUS_ON_NODE"));
        int present = Runtime.getRuntime().availableProcessors();
        return granted != null && granted.matches("[1-9]\\d{0,5}")
                ? Math.min(present, Integer.parseInt(granted))
                : present;
    }

    // Asking the kernel first avoids a name lookup, which can hang on a compute node.
    public static String host() {
        Path kernel = Path.of("/proc/sys/kernel/hostname");
        try {
            return Files.isReadable(kernel)
                    ? Files.readAllLines(kernel).get(0)
                    : InetAddress.getLocalHost().getHostName();
        } catch (IOException e) {
            return "unknown";
        }
    }
}
