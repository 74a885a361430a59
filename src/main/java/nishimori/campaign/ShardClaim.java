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
import nishimori.campaign.internal.MachineResources;
import nishimori.campaign.internal.folder.Heartbeat;
import nishimori.campaign.internal.folder.Heartbeat.State;
import nishimori.campaign.internal.folder.JsonFile;
import nishimori.campaign.internal.folder.RunManifest;
import nishimori.store.AtomicFile;

/**
 * This process's claim on one shard of a folder, and its heartbeat. The claim only spares users a doubled run: the
 * files would be right without it. The system lifts it when the process dies, so it is never stale.
 */
final class ShardClaim implements AutoCloseable {
    private final Path file;
    private final Shard shard;
    private final FileChannel lock;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private State state = State.RUNNING;
    private volatile String detail = "starting";

    private ShardClaim(Path file, Shard shard, FileChannel lock) {
        this.file = file;
        this.shard = shard;
        this.lock = lock;
    }

    /** Refuses if another process runs this shard here. */
    @SuppressWarnings("FutureReturnValueIgnored") // closing the timer ends the beats
    static ShardClaim start(Path folder, Shard shard) {
        Path workers = folder.resolve(Heartbeat.FOLDER);
        String stem = "shard-" + shard.index() + "-of-" + shard.count();
        Path file = workers.resolve(stem + ".json");
        try {
            Files.createDirectories(workers);
            FileChannel lock = FileChannel.open(workers.resolve(stem + ".lock"), CREATE, WRITE);
            if (isTaken(lock, file)) {
                lock.close();
                throw inUse(folder, file);
            }
            ShardClaim claim = new ShardClaim(file, shard, lock);
            claim.beat();
            long period = Heartbeat.PERIOD.toSeconds();
            claim.timer.scheduleWithFixedDelay(claim::beat, 2, period, TimeUnit.SECONDS);
            return claim;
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
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private synchronized void beat() {
        long pid = ProcessHandle.current().pid();
        long now = Instant.now().getEpochSecond();
        try {
            JsonFile.write(
                    file,
                    new Heartbeat(
                            RunManifest.FORMAT,
                            shard.index(),
                            shard.count(),
                            MachineResources.host(),
                            pid,
                            now,
                            state,
                            detail));
        } catch (UncheckedIOException ignored) {
            // A missed beat loses no work. If the fault lasts, the next result fails too, and reports it.
        }
    }

    private static boolean isTaken(FileChannel lock, Path heartbeat) {
        try {
            return lock.tryLock() == null;
        } catch (OverlappingFileLockException e) {
            return true;
        } catch (IOException noLocksOnThisFileSystem) {
            return JsonFile.read(heartbeat, Heartbeat.class)
                    .filter(beat -> beat.actualState() == State.RUNNING)
                    .isPresent();
        }
    }

    private static CampaignException inUse(Path folder, Path heartbeat) {
        String who = JsonFile.read(heartbeat, Heartbeat.class)
                .map(beat -> " (process " + beat.pid() + " on " + beat.host() + ")")
                .orElse("");
        return new CampaignException(folder + " is in use: the same work is already running there" + who
                + ". Nothing was changed. Follow it with \"nishimori status\", or give another --out.");
    }
}
