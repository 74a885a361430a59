package nishimori.campaign.internal.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import nishimori.campaign.internal.MachineResources;
import nishimori.internal.SharedFiles;

/**
 * What a process last said about its shard, in {@code workers/}.
 *
 * @param time seconds since 1970
 * @param detail its progress while it runs, and afterwards why it ended
 */
public record Heartbeat(
        int formatVersion, int shard, int shards, String host, long pid, long time, State state, String detail) {
    public static final String FOLDER = "workers";
    public static final Duration PERIOD = Duration.ofSeconds(10);

    /** Generous, since clocks differ between nodes, and shared file systems cache. */
    private static final Duration SILENCE = Duration.ofMinutes(3);

    public enum State {
        RUNNING,
        FINISHED,
        STOPPED,
        FAILED,
        /** Never written: a process that claims to run, but is gone. */
        DEAD
    }

    public static List<Heartbeat> readAll(Path folder) {
        if (!Files.isDirectory(folder.resolve(FOLDER))) {
            return List.of();
        }
        try {
            return SharedFiles.list(folder.resolve(FOLDER), 1, ".json").stream()
                    .flatMap(file -> JsonFile.read(file, Heartbeat.class).stream())
                    .filter(beat -> beat.formatVersion == RunManifest.FORMAT)
                    .sorted(Comparator.comparingInt(Heartbeat::shards).thenComparingInt(Heartbeat::shard))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The number of shards that the newest of these speaks of. */
    public static int latestSplit(Stream<Heartbeat> beats) {
        return beats.max(Comparator.comparingLong(Heartbeat::time))
                .map(Heartbeat::shards)
                .orElse(1);
    }

    /** The state as far as it can be told from here. */
    public State actualState() {
        boolean gone = host.equals(MachineResources.host())
                && !ProcessHandle.of(pid).map(ProcessHandle::isAlive).orElse(false);
        return state == State.RUNNING && (gone || age() > SILENCE.toSeconds()) ? State.DEAD : state;
    }

    /** Seconds since it was written. */
    public long age() {
        return Math.max(0, Instant.now().getEpochSecond() - time);
    }
}
