package nishimori.campaign;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import nishimori.campaign.internal.HumanUnits;
import nishimori.campaign.internal.MachineResources;
import nishimori.internal.WorkerPool;
import org.jspecify.annotations.Nullable;

/**
 * Computes the missing tasks of one shard, as many at once as threads and memory allow. The calling thread alone
 * schedules. After a failure or a request to stop, it waits for the running tasks to save their state.
 */
final class TaskScheduler {
    private static final long TICK_MILLIS = 200;

    private record Ending(TaskAttempt attempt, @Nullable Throwable failure) {}

    private final Campaign campaign;
    private final RunOptions options;
    private final ShardClaim claim;
    private final TaskStore results;
    private final TaskStore checkpoints;
    private final TaskQueue queue;
    private final Predicate<Task> mine;
    private final List<TaskAttempt> running = new ArrayList<>();
    private final BlockingQueue<Ending> endings = new LinkedBlockingQueue<>();
    private volatile @Nullable Throwable failure;
    private volatile boolean interrupted;
    private long reported = System.nanoTime();

    TaskScheduler(Campaign campaign, Path folder, RunOptions options, ShardClaim claim) {
        this.campaign = campaign;
        this.options = options;
        this.claim = claim;
        results = TaskStore.results(folder, options.listener()::note);
        checkpoints = TaskStore.checkpoints(folder, options.listener()::note);
        queue = new TaskQueue(results);
        Shard shard = options.shard();
        ShardAssignment split = campaign.split(shard.count());
        mine = task -> split.owner(task) == shard.index();
    }

    void run() {
        refill();
        Progress before = queue.progress(running, options.threads());
        if (before.done() > 0) {
            options.listener()
                    .note("Reusing " + before.done() + " of " + HumanUnits.count(before.total(), "task") + ".");
        }
        try (WorkerPool pool = new WorkerPool(options.threads())) {
            while (!running.isEmpty() || !(queue.isEmpty() || stopping())) {
                step(pool);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        Progress after = report();
        if (failure != null) {
            throw explained(failure);
        }
        if (stopping()) {
            throw new CampaignException(
                    "Stopped after " + after.done() + " of " + HumanUnits.count(after.total(), "task")
                            + ". The work so far is saved; repeat the command to resume.");
        }
    }

    private void step(WorkerPool pool) {
        try {
            startTasks(pool);
            boolean news = running.isEmpty() || awaitEnding();
            if (news && queue.isEmpty() && !stopping()) {
                refill();
            }
            if (System.nanoTime() - reported > TimeUnit.MILLISECONDS.toNanos(TICK_MILLIS)) {
                report();
            }
        } catch (InterruptedException e) {
            interrupted = true;
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    private void refill() {
        List<Task> tasks = campaign.tasks(results).stream().filter(mine).toList();
        queue.refill(tasks, campaign.unlistedCost(results) / options.shard().count(), running);
    }

    private void startTasks(WorkerPool pool) {
        while (running.size() < options.threads()
                && !stopping()
                && running.stream().noneMatch(other -> other.task().alone())) {
            long taken =
                    running.stream().mapToLong(other -> other.task().memory()).sum();
            Optional<Task> next = queue.take(
                    task -> running.isEmpty() || (!task.alone() && task.memory() <= MachineResources.memory() - taken));
            if (next.isEmpty()) {
                return;
            }
            TaskAttempt attempt =
                    new TaskAttempt(next.get(), checkpoints, options.checkpointInterval(), this::stopping);
            running.add(attempt);
            pool.execute(() -> endings.add(compute(attempt)));
        }
    }

    private Ending compute(TaskAttempt attempt) {
        Task task = attempt.task();
        try {
            results.put(task.id(), task.run(attempt));
            checkpoints.remove(task.id());
            return new Ending(attempt, null);
        } catch (Throwable e) {
            return new Ending(attempt, e);
        }
    }

    private boolean awaitEnding() throws InterruptedException {
        Ending ending = endings.poll(TICK_MILLIS, TimeUnit.MILLISECONDS);
        if (ending == null) {
            return false;
        }
        running.remove(ending.attempt());
        Throwable cause = ending.failure();
        if (cause == null) {
            queue.finish(ending.attempt());
        } else {
            queue.putBack(ending.attempt().task());
            if (!(cause instanceof CancellationException && stopping())) {
                fail(cause);
            }
        }
        return true;
    }

    private Progress report() {
        reported = System.nanoTime();
        Progress progress = queue.progress(running, options.threads());
        options.listener().progress(progress);
        claim.update(progress);
        return progress;
    }

    private boolean stopping() {
        return failure != null || interrupted || options.stopRequested().getAsBoolean();
    }

    private void fail(Throwable cause) {
        if (failure == null) {
            failure = cause;
        }
    }

    private static RuntimeException explained(Throwable cause) {
        if (cause instanceof OutOfMemoryError) {
            return new CampaignException(
                    "Java ran out of memory. The work so far is saved; repeat the command with fewer --threads, or "
                            + "with more memory.",
                    cause);
        }
        return cause instanceof RuntimeException known ? known : new IllegalStateException(cause);
    }
}
