package nishimori.campaign;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import nishimori.campaign.Heartbeat.State;
import nishimori.store.AtomicFile;

/**
 * This process's claim on one shard of a folder, and its heartbeat. The claim only spares users a doubled run: the
 * files would be right without it. The system lifts it when the process dies, so it is never stale.
 */
final class Worker implements AutoCloseable {
    private final Path file;
    private final Shard shard;
    private final FileChannel claim;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private State state = State.RUNNING;
    private volatile String detail = "starting";

    private Worker(Path file, Shard shard, FileChannel claim) {
        this.file = file;
        this.shard = shard;
        this.claim = claim;
    }

    /** Refuses if another process runs this shard here. */
    @SuppressWarnings("FutureReturnValueIgnored") // closing the timer ends the beats
    static Worker start(Path folder, Shard shard) {
        Path workers = folder.resolve(Heartbeat.FOLDER);
        String stem = "shard-" + shard.index() + "-of-" + shard.count();
        Path file = workers.resolve(stem + ".json");
        try {
            Files.createDirectories(workers);
            FileChannel claim = FileChannel.open(workers.resolve(stem + ".lock"), CREATE, WRITE);
            if (isTaken(claim, file)) {
                claim.close();
                throw inUse(folder, file);
            }
            Worker worker = new Worker(file, shard, claim);
            worker.beat();
            long period = Heartbeat.PERIOD.toSeconds();
            worker.timer.scheduleWithFixedDelay(worker::beat, 2, period, TimeUnit.SECONDS);
            return worker;
        } catch (IOException e) {
            throw AtomicFile.failure(folder, e);
        }
    }

    void update(Progress progress) {
        detail = progress.toString();
    }

    /** Records how the work ended. */
    synchronized void end(State outcome, String reason) {
        state = outcome;
        detail = reason;
        beat();
    }

    @Override
    public void close() {
        timer.shutdown();
        try {
            claim.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private synchronized void beat() {
        long pid = ProcessHandle.current().pid();
        long now = Instant.now().getEpochSecond();
        try {
            Json.write(
                    file,
                    new Heartbeat(
                            Manifest.FORMAT, shard.index(), shard.count(), Machine.host(), pid, now, state, detail));
        } catch (UncheckedIOException ignored) {
            // A missed beat loses no work. If the fault lasts, the next result fails too, and reports it.
        }
    }

    private static boolean isTaken(FileChannel claim, Path heartbeat) {
        try {
            return claim.tryLock() == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (IOException noLocksOnThisFileSystem) {
            return Json.read(heartbeat, Heartbeat.class)
                    .filter(beat -> beat.actualState() == State.RUNNING)
                    .isPresent();
        }
    }

    private static CampaignException inUse(Path folder, Path heartbeat) {
        String who = Json.read(heartbeat, Heartbeat.class)
                .map(beat -> " (process " + beat.pid() + " on " + beat.host() + ")")
                .orElse("");
        return new CampaignException(folder + " is in use: the same work is already running there" + who
                + ". Nothing was changed. Follow it with \"nishimori status\", or give another --out.");
    }
}
