package nishimori.cli;

import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into a request to stop, and holds the JVM open while running tasks save their state. */
final class Interruption implements AutoCloseable {
    /** Slurm sends SIGKILL 30 seconds after SIGTERM. */
    private static final long GRACE_SECONDS = 25;

    private final Thread hook = new Thread(this::holdExit);
    private final CountDownLatch saved = new CountDownLatch(1);
    private final PrintWriter err;
    private volatile boolean requested;
    private volatile boolean saving = true;

    Interruption(PrintWriter err) {
        this.err = err;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    boolean requested() {
        return requested;
    }

    /** From now on a signal ends the process at once. */
    void nothingLeftToSave() {
        saving = false;
    }

    /** Lets the JVM exit. */
    @Override
    public void close() {
        saved.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException ignored) {
            // The hook is running, and ends the process.
        }
    }

    private void holdExit() {
        requested = true;
        try {
            if (!saved.await(saving ? GRACE_SECONDS : 0, TimeUnit.SECONDS)) {
                err.println("Stopped. Finished tasks and checkpoints are kept; repeat the command to resume.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        err.flush();
        Runtime.getRuntime().halt(1);
    }
}
