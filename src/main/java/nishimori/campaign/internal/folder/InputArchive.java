package nishimori.campaign.internal.folder;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import nishimori.input.Text;
import nishimori.store.AtomicFile;

/**
 * The file {@code inputs.zip}: copies of the circuits, weights and tables that a run refers to, under their absolute
 * paths. Opened as a file system, it makes the run file's relative and absolute references resolve as they first did.
 */
public final class InputArchive {
    public static final String NAME = "inputs.zip";

    private InputArchive() {}

    /** The path under which a file is kept. */
    public static String place(Path file) {
        return file.toAbsolutePath()
                .normalize()
                .toString()
                .replace(file.getFileSystem().getSeparator(), "/");
    }

    public static void keep(List<Path> files, Path folder) {
        AtomicFile.write(folder.resolve(NAME), out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            for (Path file : files.stream()
                    .map(any -> any.toAbsolutePath().normalize())
                    .distinct()
                    .toList()) {
                zip.putNextEntry(new ZipEntry(place(file).replaceFirst("^/", "")));
                try (InputStream in = Text.bytes(file)) {
                    in.transferTo(zip);
                }
            }
            zip.finish();
        });
    }

    /** The path of the folder's run file, from which its references lead to the copies. */
    public static Path runFile(RunManifest manifest, Path folder) {
        Path archive = folder.resolve(NAME);
        if (!manifest.runFile().contains("/") || !Files.exists(archive)) {
            return Path.of(manifest.runFile());
        }
        try {
            // It stays open, since tasks read their circuits only when they start.
            FileSystem copies = FileSystems.newFileSystem(archive);
            return copies.getPath("/").resolve(manifest.runFile());
        } catch (IOException e) {
            throw new UncheckedIOException(
                    archive + " is damaged. Repeat the command that made the folder, which writes it anew.", e);
        }
    }
}
