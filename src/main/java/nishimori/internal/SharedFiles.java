package nishimori.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Reads files that another node may replace. On NFS, a read then fails with a stale handle, and succeeds once the file is
 * opened again.
 */
public final class SharedFiles {
    private static final int RETRIES = 5;
    private static final long FIRST_PAUSE_MILLIS = 20;

    private SharedFiles() {}

    /** Opens a file or a folder, reads it and closes it. */
    @FunctionalInterface
    public interface FileRead<T> {
        T run() throws IOException;
    }

    /** Tries for over half a second, and then throws the last failure. */
    public static <T> T retrying(FileRead<T> read) throws IOException {
        for (int retry = 0; ; retry++) {
            IOException failure;
            try {
                return read.run();
            } catch (IOException e) {
                failure = e;
            } catch (UncheckedIOException e) {
                failure = Objects.requireNonNull(e.getCause());
            }
            if (retry == RETRIES || !mayBeStale(failure)) {
                throw failure;
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(FIRST_PAUSE_MILLIS << retry));
        }
    }

    /** The files under a folder, down to this depth, whose names end so. Others may come and go meanwhile. */
    public static List<Path> list(Path folder, int depth, String suffix) throws IOException {
        List<Path> entries = retrying(() -> {
            try (Stream<Path> listing = Files.list(folder)) {
                return listing.toList();
            }
        });
        List<Path> files = new ArrayList<>();
        for (Path entry : entries) {
            if (entry.toString().endsWith(suffix)) {
                files.add(entry);
            } else if (depth > 1 && Files.isDirectory(entry)) {
                files.addAll(list(entry, depth - 1, suffix));
            }
        }
        return files;
    }

    /** A stale handle has no exception of its own, and the system words it in the user's language. */
    private static boolean mayBeStale(IOException failure) {
        return failure.getClass() == IOException.class || failure.getClass() == FileSystemException.class;
    }
}
