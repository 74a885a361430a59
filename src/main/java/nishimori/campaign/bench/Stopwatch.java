package nishimori.campaign.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import nishimori.internal.WorkerPool;

/** Times repeated work on some threads at once, after the JIT has finished with it. */
record Stopwatch(Duration duration, int threads) {
    private static final Duration WARM_UP_ROUND = Duration.ofMillis(300);
    private static final int MOST_ROUNDS = 30;

    /** The JIT reports a compilation only when it ends, and the kernel's take some tenths of a second. */
    private static final int QUIET_ROUNDS = 2;

    private static final long QUIET_MILLIS = 10;

    /** Repeats the work until the JIT has gone quiet. */
    static void warmUp(DoubleSupplier work) {
        CompilationMXBean jit = ManagementFactory.getCompilationMXBean();
        for (int round = 0, quiet = 0; jit != null && round < MOST_ROUNDS && quiet < QUIET_ROUNDS; round++) {
            long before = jit.getTotalCompilationTime();
            repeat(work, WARM_UP_ROUND);
            quiet = jit.getTotalCompilationTime() - before < QUIET_MILLIS ? quiet + 1 : 0;
        }
    }

    /** The units of work per second of all threads together. Each gets a worker, which returns the units that it did. */
    double rate(Supplier<DoubleSupplier> workers) {
        try (WorkerPool pool = new WorkerPool(threads)) {
            return pool.map(Stream.generate(workers).limit(threads).toList(), work -> repeat(work, duration)).stream()
                    .mapToDouble(rate -> rate)
                    .sum();
        }
    }

    /** The time that one thread takes for a unit of work, once warm. */
    double secondsPerUnit(Supplier<DoubleSupplier> workers) {
        warmUp(workers.get());
        return threads / rate(workers);
    }

    private static double repeat(DoubleSupplier work, Duration duration) {
        long start = System.nanoTime();
        double units = 0;
        do {
            units += work.getAsDouble();
        } while (System.nanoTime() - start < duration.toNanos());
        return units / (System.nanoTime() - start) * 1e9;
    }
}
