package nishimori.campaign.internal.folder;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import nishimori.input.Text;
import nishimori.internal.Sha256;
import nishimori.internal.SharedFiles;
import nishimori.store.AtomicFile;

/**
 * The file {@code inputs.zip}: copies of the circuits, weights and tables that a run refers to, under their absolute
 * paths. Opened as a file system, it makes the run file's relative and absolute references resolve as they first did.
 *
 * <p>Running jobs hold it open, so it is never replaced. Other inputs go to a new archive, named by their digest.
 */
public final class InputArchive {
    public static final String NAME = "inputs.zip";
    private static final int NAME_DIGITS = 12;

    private InputArchive() {}

    /** The path under which a file is kept. */
    public static String place(Path file) {
        return file.toAbsolutePath()
                .normalize()
                .toString()
                .replace(file.getFileSystem().getSeparator(), "/");
    }

    /** Makes sure that the folder has an archive of just these files. Returns its name, unless that is the first. */
    public static Optional<String> keep(List<Path> files, Path folder) {
        SortedMap<String, Path> entries = new TreeMap<>();
        files.forEach(file -> entries.put(place(file).replaceFirst("^/", ""), file));
        String digest = digest(entries);
        boolean first =
                digestOfArchive(folder.resolve(NAME)).map(digest::equals).orElse(true);
        Path archive = folder.resolve(first ? NAME : "inputs-" + digest.substring(0, NAME_DIGITS) + ".zip");
        if (!digestOfArchive(archive).equals(Optional.of(digest))) {
            write(entries, archive);
        }
        return first ? Optional.empty() : Optional.of(String.valueOf(archive.getFileName()));
    }

    /** The path of the folder's run file, from which its references lead to the copies. */
    public static Path runFile(RunManifest manifest, Path folder) {
        Path archive = folder.resolve(Objects.requireNonNullElse(manifest.inputArchive(), NAME));
        if (!manifest.runFile().contains("/") || !Files.exists(archive)) {
            return Path.of(manifest.runFile());
        }
        try {
            // It stays open, since tasks read their circuits only when they start.
            FileSystem copies = SharedFiles.retrying(() -> FileSystems.newFileSystem(archive));
            return copies.getPath("/").resolve(manifest.runFile());
        } catch (IOException e) {
            throw new UncheckedIOException(
                    archive + " is damaged. Repeat the command that made the folder, which writes it anew.", e);
        }
    }

    private static void write(SortedMap<String, Path> entries, Path archive) {
        AtomicFile.write(archive, out -> {
            ZipOutputStream zip = new ZipOutputStream(out);
            for (Map.Entry<String, Path> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                try (InputStream in = Text.bytes(entry.getValue())) {
                    in.transferTo(zip);
                }
            }
            zip.finish();
        });
    }

    private static String digest(SortedMap<String, Path> entries) {
        SortedMap<String, String> digests = new TreeMap<>();
        entries.forEach((name, file) -> {
            try (InputStream in = Text.bytes(file)) {
                digests.put(name, Sha256.hex(in));
            } catch (IOException e) {
                throw new UncheckedIOException(file + ": cannot be read (" + e.getMessage() + ").", e);
            }
        });
        return Sha256.hex(digests.toString());
    }

    /** The {@link #digest} of the files in an archive; empty if it is missing or damaged. */
    private static Optional<String> digestOfArchive(Path archive) {
        SortedMap<String, String> digests = new TreeMap<>();
        try (ZipFile zip = SharedFiles.retrying(() -> new ZipFile(archive.toFile()))) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                try (InputStream in = zip.getInputStream(entry)) {
                    digests.put(entry.getName(), Sha256.hex(in));
                }
            }
            return Optional.of(Sha256.hex(digests.toString()));
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
