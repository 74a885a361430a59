package nishimori.cli;

import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import nishimori.input.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What a flag such as {@code --out} names: a file, or standard output when the flag is absent or {@code -}. A file is
 * written under another name until {@link #commit}, so a command that fails leaves an earlier result as it was.
 */
final class OutputFile implements Closeable {
    private final OutputStream stream;
    private final @Nullable Path draft;
    private final @Nullable Path target;

    private OutputFile(OutputStream stream, @Nullable Path draft, @Nullable Path target) {
        this.stream = stream;
        this.draft = draft;
        this.target = target;
    }

    static OutputFile open(@Nullable Path path) throws IOException {
        if (path == null || isStandard(path)) {
            return new OutputFile(new StandardOutput(), null, null);
        }
        if (Files.isDirectory(path)) {
            throw InputException.at(path.toString(), "this is a folder. Name a file.");
        }
        try {
            // Renaming would replace a pipe, a device or an open descriptor, instead of writing through it.
            if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && (!Files.isRegularFile(path) || isDescriptor(path))) {
                return new OutputFile(new NamedOutput(path, path), null, null);
            }
            Path target = Files.isSymbolicLink(path) ? path.toRealPath() : path;
            Path draft = target.resolveSibling(
                    "." + target.getFileName() + "." + ProcessHandle.current().pid() + ".part");
            if (Files.exists(path) && !Files.isWritable(path)) {
                throw new AccessDeniedException(path.toString());
            }
            OutputStream stream = new NamedOutput(path, draft);
            draft.toFile().deleteOnExit();
            return new OutputFile(stream, draft, target);
        } catch (NoSuchFileException e) {
            throw new InputException(path + ": its folder does not exist. Create it, or check the path.", e);
        } catch (AccessDeniedException e) {
            throw new InputException(path + ": permission denied. Write to another place.", e);
        } catch (FileSystemException e) {
            throw new InputException(path + ": cannot be written (" + e.getReason() + "). Check the path.", e);
        }
    }

    /** Refuses an output that would replace an input or another output. Inputs may share a file, and any may be null. */
    static void requireApart(List<@Nullable Path> inputs, @Nullable Path... outputs) {
        Set<Path> taken = new HashSet<>();
        inputs.stream().filter(OutputFile::isReplaceable).forEach(input -> taken.add(resolved(input)));
        for (Path output : outputs) {
            if (output != null && isReplaceable(output) && !taken.add(resolved(output))) {
                throw InputException.at(output.toString(), "two flags name this file. Give each a file of its own.");
            }
        }
    }

    private static boolean isReplaceable(@Nullable Path path) {
        return path != null && !isStandard(path) && (Files.isRegularFile(path) || !Files.exists(path));
    }

    static boolean isStandard(@Nullable Path path) {
        return path == null || path.toString().equals("-");
    }

    OutputStream stream() {
        return stream;
    }

    /** Declares the content whole. */
    void commit() throws IOException {
        stream.close();
        if (draft != null && target != null) {
            if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        }
    }

    @Override
    public void close() throws IOException {
        stream.close();
        if (draft != null) {
            Files.deleteIfExists(draft);
        }
    }

    private static boolean isDescriptor(Path path) {
        Path whole = path.toAbsolutePath().normalize();
        return Files.isSymbolicLink(path) && (whole.startsWith("/dev") || whole.startsWith("/proc"));
    }

    private static Path resolved(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notYetThere) {
            return path.toAbsolutePath().normalize();
        }
    }

    /** Says which file a failure belongs to, as the system's messages do not. */
    private static final class NamedOutput extends FilterOutputStream {
        private final Path name;

        NamedOutput(Path name, Path file) throws IOException {
            super(Files.newOutputStream(file));
            this.name = name;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            try {
                out.write(bytes, offset, length);
            } catch (IOException e) {
                throw new IOException(name + ": cannot be written (" + e.getMessage() + ").", e);
            }
        }
    }

    /** Reports the failures that {@code System.out} hides, so that a closed pipe ends the command. */
    private static final class StandardOutput extends OutputStream {
        @Override
        public void write(int value) throws IOException {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            System.out.write(bytes, offset, length);
            if (System.out.checkError()) {
                throw new IOException("stdout: cannot be written; the pipe is closed or the disk is full.");
            }
        }
    }
}
