package nishimori.campaign;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** One go at a task: it hands over the checkpoint, saves new ones when due, and ends the task when told to stop. */
final class TaskAttempt implements Context {
    private static final double SETTLED_SECONDS = 10;

    private final Task task;
    private final TaskStore checkpoints;
    private final long interval;
    private final BooleanSupplier stopping;
    private final long started = System.nanoTime();
    private long saved = started;
    private volatile boolean resumed;
    private volatile double startFraction;
    private volatile double fraction;

    TaskAttempt(Task task, TaskStore checkpoints, Duration interval, BooleanSupplier stopping) {
        this.task = task;
        this.checkpoints = checkpoints;
        this.interval = interval.toNanos();
        this.stopping = stopping;
    }

    @Override
    public Optional<byte[]> checkpoint() {
        Optional<byte[]> state = checkpoints.find(task.id());
        resumed = state.isPresent();
        return state;
    }

    @Override
    public void progress(double done, Supplier<byte[]> state) {
        boolean stop = stopping.getAsBoolean();
        if (stop || System.nanoTime() - saved >= interval) {
            checkpoints.put(task.id(), state.get());
            saved = System.nanoTime();
        }
        advance(done, stop);
    }

    @Override
    public void progress(double done) {
        advance(done, stopping.getAsBoolean());
    }

    Task task() {
        return task;
    }

    /** The cost that is still ahead. */
    double costLeft() {
        return task.cost() * (1 - fraction);
    }

    /** Adds what this attempt shows of the speed. A young one shows little but its setting up. */
    void time(MeasuredPace pace, boolean finished) {
        double done = (finished ? 1 : fraction) - startFraction;
        double seconds = (System.nanoTime() - started) * 1e-9;
        if (finished || seconds > SETTLED_SECONDS) {
            pace.add(task, task.cost() * done, seconds);
        }
    }

    private void advance(double done, boolean stop) {
        if (resumed && fraction == 0) {
            startFraction = done;
        }
        fraction = done;
        if (stop) {
            throw new CancellationException();
        }
    }
}
