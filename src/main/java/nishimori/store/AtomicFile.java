package nishimori.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes a file whole or not at all: under a temporary name, then synced, then renamed. A reader, a second writer or a
 * kill finds the old content or the new, never a mixture. Missing folders are made.
 */
public final class AtomicFile {
    private static final Pattern TEMPORARY = Pattern.compile("\\.[0-9a-f-]{36}\\.partial");

    private AtomicFile() {}

    /** Fills a file through the given handle, which it leaves open. */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T out) throws IOException;
    }

    public static void writeText(Path file, String text) {
        write(file, out -> out.write(text.getBytes(UTF_8)));
    }

    /** Throws an {@link UncheckedIOException} with a message for users if the write fails. */
    public static void write(Path file, Content<OutputStream> content) {
        writeChannel(file, channel -> {
            OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
            content.writeTo(out);
            out.flush();
        });
    }

    /** Deletes what killed writes left under a folder, if it was last touched {@code before} the given time. */
    public static void removeLeftovers(Path folder, Instant before) {
        try (Stream<Path> files = Files.walk(folder, 3)) {
            for (Path file : files.filter(any ->
                            TEMPORARY.matcher(String.valueOf(any.getFileName())).matches())
                    .toList()) {
                if (Files.getLastModifiedTime(file).toInstant().isBefore(before)) {
                    Files.delete(file);
                }
            }
        } catch (IOException | UncheckedIOException ignored) {
            // Another process is at work here. Leftovers do no harm, and can wait.
        }
    }

    /** A failed write, in words for users. */
    public static UncheckedIOException failure(Path file, IOException cause) {
        return new UncheckedIOException(
                file + ": cannot be written (" + reason(cause) + "). Nothing saved earlier is lost. "
                        + "Free some space or choose a writable folder, then repeat the command.",
                cause);
    }

    static void writeChannel(Path file, Content<FileChannel> content) {
        Path temporary = file.toAbsolutePath().resolveSibling("." + UUID.randomUUID() + ".partial");
        try {
            Path folder = temporary.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try {
                try (FileChannel channel = FileChannel.open(temporary, CREATE_NEW, WRITE)) {
                    content.writeTo(channel);
                    channel.force(false);
                }
                Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static String reason(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (cause instanceof FileAlreadyExistsException clash) {
            return clash.getFile() + " is not a folder";
        }
        if (cause instanceof FileSystemException refusal && refusal.getReason() != null) {
            return refusal.getReason();
        }
        return String.valueOf(cause.getMessage());
    }
}
