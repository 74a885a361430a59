package nishimori.campaign.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What this process may use. */
public final class MachineResources {
    /** More than any one node is likely to give a task. */
    public static final long LARGEST_MEMORY = 1L << 40;

    /** The rest of the heap is left to the task list, the checkpoint buffers and the collector. */
    private static final double HEAP_SHARE = 0.7;

    /** The share of all memory that the launcher gives to the heap. */
    private static final double LAUNCHER_SHARE = 0.8;

    /** The least share of its heap that Java reports as usable: the parallel collector holds back a ninth. */
    private static final double USABLE_SHARE = 0.88;

    private static final Pattern HEAP_OPTION = Pattern.compile("(?:-Xmx|-XX:MaxHeapSize=)(\\d{1,15})([kKmMgGtT]?)");

    /** The JVM itself, and the analysis. */
    private static final double OVERHEAD = 500e6;

    private MachineResources() {}

    /** Bytes for all running tasks together. */
    public static long memory() {
        return (long) (HEAP_SHARE * Runtime.getRuntime().maxMemory());
    }

    /** The least that {@link #memory} is in a job with this grant of bytes, and with these options for Java. */
    public static long memoryOfJob(Optional<Long> granted, String javaOptions) {
        Optional<Double> chosen = HEAP_OPTION
                .matcher(javaOptions)
                .results()
                .reduce((earlier, later) -> later)
                .map(heap -> Long.parseLong(heap.group(1))
                        * Math.pow(
                                1024,
                                heap.group(2).isEmpty()
                                        ? 0
                                        : 1 + "kmgt".indexOf(heap.group(2).toLowerCase(Locale.ROOT))));
        return Stream.concat(chosen.stream(), granted.map(bytes -> LAUNCHER_SHARE * bytes).stream())
                .min(Comparator.naturalOrder())
                .map(heap -> (long) (HEAP_SHARE * USABLE_SHARE * heap))
                .orElse(LARGEST_MEMORY);
    }

    /** Bytes to ask for, so that tasks can have so many. */
    public static double grantFor(double taskBytes) {
        return OVERHEAD + taskBytes / (HEAP_SHARE * USABLE_SHARE * LAUNCHER_SHARE);
    }

    /** The flag of {@code submit} that asks for at least so many bytes. Slurm's units are powers of 1024. */
    public static String memoryFlag(double bytes) {
        long megabytes = (long) Math.ceil(bytes / (100 << 20)) * 100;
        return "--mem " + (megabytes < 4000 ? megabytes + "M" : (long) Math.ceil(bytes / (1 << 30)) + "G");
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
