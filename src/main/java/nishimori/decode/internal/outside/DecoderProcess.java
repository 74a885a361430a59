package nishimori.decode.internal.outside;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ProtocolException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import nishimori.decode.internal.outside.DecoderProtocol.ModelMessage;
import nishimori.decode.internal.outside.DecoderProtocol.Predictions;
import nishimori.fault.Syndrome;
import nishimori.input.InputException;
import nishimori.internal.ControlCharacters;
import org.jspecify.annotations.Nullable;

/**
 * One running decoding program. Whatever it does, a request ends in an answer or in an error with its last output, and
 * after an error the program and its children are gone.
 *
 * <p>Reading and writing a pipe cannot be interrupted, so a thread of its own does both, and the caller keeps the time.
 */
final class DecoderProcess {
    private static final long LOOK_MILLIS = 250;
    private static final long EXIT_MILLIS = 1000;
    private static final Set<DecoderProcess> RUNNING = ConcurrentHashMap.newKeySet();
    private static volatile boolean exiting;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            exiting = true;
            closeAll(List.copyOf(RUNNING));
        }));
    }

    private final String subject;
    private final long timeoutSeconds;
    private final Process process;
    private final DecoderProtocol protocol;
    private final OutputTail errors;
    private final ExecutorService pipes = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "decoder pipes");
        thread.setDaemon(true);
        return thread;
    });

    /** Children that were seen, since an orphan can no longer be found through its parent. */
    private final Set<ProcessHandle> children = new HashSet<>();

    private @Nullable ModelMessage loaded;
    private volatile boolean closed;

    private DecoderProcess(String subject, Process process, long timeoutSeconds) {
        this.subject = subject;
        this.timeoutSeconds = timeoutSeconds;
        this.process = process;
        protocol = new DecoderProtocol(process.getOutputStream(), process.getInputStream());
        errors = new OutputTail(process.getErrorStream());
    }

    /** Messages about the process start with {@code subject}. */
    static DecoderProcess start(String subject, ProcessBuilder command, long timeoutSeconds) throws IOException {
        DecoderProcess started = new DecoderProcess(subject, command.start(), timeoutSeconds);
        RUNNING.add(started);
        if (exiting) {
            started.kill();
            throw new CancellationException();
        }
        return started;
    }

    /** Ends the input of each program, gives them a moment to exit by themselves, and kills what is left. */
    static void closeAll(List<DecoderProcess> processes) {
        processes.forEach(DecoderProcess::endInput);
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(EXIT_MILLIS);
        for (DecoderProcess each : processes) {
            each.awaitExit(TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime()));
            each.kill();
        }
    }

    boolean isClosed() {
        return closed;
    }

    /** @throws InputException if the program fails, which at this stage means that it cannot be used on this model */
    void load(ModelMessage model) {
        if (model.equals(loaded)) {
            return;
        }
        try {
            loaded = exchange("before it was ready", () -> {
                protocol.load(model);
                return model;
            });
            noteChildren();
        } catch (IOException e) {
            throw new InputException(String.valueOf(e.getMessage()), e);
        }
    }

    Predictions predict(ModelMessage model, List<Syndrome> syndromes) {
        load(model);
        try {
            return exchange("while decoding", () -> protocol.predict(model, syndromes));
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private <T> T exchange(String stage, Callable<T> conversation) throws IOException {
        try {
            try {
                return await(pipes.submit(conversation));
            } catch (TimeoutException e) {
                throw failure(
                        process.isAlive()
                                ? "gave no answer for " + timeoutSeconds + " s " + stage + ", and was stopped. If it"
                                        + " needs longer, raise its timeout. A program must flush each answer."
                                : ending(stage));
            } catch (ExecutionException e) {
                throw failure(
                        e.getCause() instanceof ProtocolException wrong
                                ? ControlCharacters.escape(String.valueOf(wrong.getMessage()))
                                : ending(stage));
            }
        } catch (InterruptedException e) {
            kill();
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } catch (RejectedExecutionException alreadyClosed) {
            throw new CancellationException();
        }
    }

    /** A child may hold the pipes open after the program has died, so their end is not waited for. */
    private <T> T await(Future<T> answer) throws InterruptedException, ExecutionException, TimeoutException {
        long start = System.nanoTime();
        while (true) {
            boolean alive = process.isAlive();
            try {
                return answer.get(LOOK_MILLIS, TimeUnit.MILLISECONDS);
            } catch (TimeoutException e) {
                if (!alive || TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - start) >= timeoutSeconds) {
                    throw e;
                }
            }
        }
    }

    private String ending(String stage) {
        noteChildren();
        awaitExit(5 * EXIT_MILLIS);
        if (process.isAlive()) {
            return "closed its standard input or output " + stage + ".";
        }
        int code = process.exitValue();
        return "ended " + stage + ", with exit code " + code + (code > 128 ? " (signal " + (code - 128) + ")." : ".");
    }

    private IOException failure(String problem) throws InterruptedException {
        boolean dismissed = closed;
        kill();
        String output = errors.lastLines();
        // Ctrl-C reaches the program as well, and may end it before Java has heard of it.
        Thread.sleep(LOOK_MILLIS);
        if (dismissed || exiting) {
            throw new CancellationException();
        }
        return new IOException(subject + " " + problem
                + (output.isEmpty() ? " It wrote nothing to standard error." : " Its last output was:\n" + output));
    }

    private synchronized void endInput() {
        if (!closed) {
            closed = true;
            noteChildren();
            pipes.execute(this::closeRequests);
        }
    }

    private void closeRequests() {
        try {
            process.getOutputStream().close();
        } catch (IOException ignored) {
            // The program has gone already.
        }
    }

    private synchronized void kill() {
        endInput();
        noteChildren();
        // Process.destroy would also close the pipes, and wait for whoever is blocked on them.
        process.toHandle().destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
        awaitExit(EXIT_MILLIS);
        pipes.shutdown();
        RUNNING.remove(this);
    }

    private synchronized void noteChildren() {
        if (process.isAlive()) {
            process.descendants().forEach(children::add);
        }
    }

    private void awaitExit(long millis) {
        try {
            process.waitFor(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
