package nishimori.internal;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A fixed number of threads that run jobs. A parallel stream inside a job stays on these threads, so the number that
 * the user asked for bounds all the work.
 *
 * <p>What a job throws reaches the thread that waits for it unchanged, so that a refusal keeps its type and message.
 */
public final class WorkerPool implements AutoCloseable {
    private final ForkJoinPool pool;

    public WorkerPool(int threads) {
        pool = new ForkJoinPool(threads);
    }

    /** How many threads a parallel stream would use if the calling thread started one. */
    public static int currentThreads() {
        ForkJoinPool current = ForkJoinTask.getPool();
        return current == null ? ForkJoinPool.getCommonPoolParallelism() + 1 : current.getParallelism();
    }

    public int threads() {
        return pool.getParallelism();
    }

    /** Starts the work once a thread is free. Jobs from one thread outside the pool start in the order given. */
    public <T> Job<T> submit(Supplier<T> work) {
        return new Job<>(pool.submit(() -> outcome(work)));
    }

    /** Starts work that reports its own result and its own failure. */
    public void execute(Runnable work) {
        pool.execute(work);
    }

    /** Runs the work on the pool, and waits for it. */
    public <T> T call(Supplier<T> work) {
        return submit(work).join();
    }

    /** The results of one job for each item, in the order of the items. Throws the first failure in that order. */
    public <T, R> List<R> map(List<T> items, Function<? super T, R> work) {
        List<Job<R>> jobs =
                items.stream().map(item -> submit(() -> work.apply(item))).toList();
        return jobs.stream().map(Job::join).toList();
    }

    /** Drops the jobs that have not started and interrupts the others, without waiting for them. */
    @Override
    public void close() {
        pool.shutdownNow();
    }

    /** A failure travels as a value, since ForkJoinTask would replace it by a copy that may lack its message. */
    private static <T> Supplier<T> outcome(Supplier<T> work) {
        try {
            T result = work.get();
            return () -> result;
        } catch (RuntimeException | Error failure) {
            return () -> {
                throw failure;
            };
        }
    }

    /** Work that has been handed to a pool. */
    public static final class Job<T> {
        private final ForkJoinTask<Supplier<T>> task;

        private Job(ForkJoinTask<Supplier<T>> task) {
            this.task = task;
        }

        public boolean isDone() {
            return task.isDone();
        }

        /** Waits, even if interrupted, and returns the job's result or throws what it threw. */
        public T join() {
            return task.join().get();
        }
    }
}
