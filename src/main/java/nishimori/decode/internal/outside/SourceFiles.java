package nishimori.decode.internal.outside;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nishimori.input.InputException;
import nishimori.internal.Sha256;

/**
 * The files that an outside decoder is made of, with their digests. They are found by reading alone, and in a fixed
 * order, so that a run's copies of them give the same list as the originals did.
 */
final class SourceFiles {
    private static final Pattern SCRIPT = Pattern.compile(".*\\.(py|jl|sh|js|rb|pl|R|java|jar)");
    private static final Pattern IMPORT =
            Pattern.compile("(?m)(?:^|;)[ \\t]*(?:from[ \\t]+([\\w.]+)[ \\t]+import|import[ \\t]+([\\w., \\t]+))");

    private final Map<Path, String> digests = new LinkedHashMap<>();

    /** Adds the scripts among a command's words. If there is none, the first word is the decoder and no interpreter. */
    void addCommand(Path folder, List<String> words) {
        List<Path> scripts = words.stream()
                .filter(word -> SCRIPT.matcher(word).matches())
                .flatMap(word -> existing(folder, word).stream())
                .toList();
        scripts.forEach(script -> addScript(Objects.requireNonNull(script.getParent()), script));
        int module = words.indexOf("-m") + 1;
        if (module > 0 && module < words.size()) {
            addModule(folder, words.get(module));
        }
        String program = words.get(0);
        if (program.contains("/")) {
            existing(folder, program)
                    .filter(file -> digests.isEmpty() || folder.equals(file.getParent()))
                    .ifPresent(this::add);
        }
    }

    /** Adds a Python module or package if it lies in the folder, and those there that it imports. */
    void addModule(Path folder, String name) {
        String top = name.strip().split("[.\\s]", 2)[0];
        if (!top.matches("(?U)\\w+")) {
            return;
        }
        existing(folder, top + ".py").ifPresent(script -> addScript(folder, script));
        if (Files.isDirectory(folder.resolve(top))) {
            filesUnder(folder.resolve(top)).stream()
                    .filter(file -> file.toString().matches(".*\\.(py|so)"))
                    .forEach(file -> addScript(folder, file));
        }
    }

    /** Adds a file, or all files under a folder but for Python's caches. */
    void addTree(Path top) {
        filesUnder(top).stream()
                .filter(file -> !file.toString().endsWith(".pyc"))
                .forEach(this::add);
    }

    List<Path> paths() {
        return List.copyOf(digests.keySet());
    }

    List<String> digests() {
        return List.copyOf(digests.values());
    }

    /** The first file whose original is gone, or is no longer what was read here. */
    Optional<Path> firstChanged() {
        return digests.keySet().stream()
                .filter(file -> !Files.isRegularFile(onDisk(file))
                        || !digest(onDisk(file)).equals(digests.get(file)))
                .map(SourceFiles::onDisk)
                .findFirst();
    }

    /** A run that is read from its folder sees copies in an archive, under the absolute paths of their originals. */
    static Path onDisk(Path file) {
        return Path.of(file.toString());
    }

    private void addScript(Path folder, Path script) {
        if (!add(script) || !script.toString().endsWith(".py")) {
            return;
        }
        try {
            Matcher statement = IMPORT.matcher(Files.readString(script, ISO_8859_1));
            while (statement.find()) {
                String names = statement.group(statement.group(1) != null ? 1 : 2);
                Stream.of(names.split(",", -1)).forEach(name -> addModule(folder, name));
            }
        } catch (IOException e) {
            throw unreadable(script, e);
        }
    }

    private boolean add(Path file) {
        return !digests.containsKey(file) && digests.put(file, digest(file)) == null;
    }

    private static Optional<Path> existing(Path folder, String name) {
        try {
            return Optional.of(folder.resolve(name).normalize()).filter(Files::isRegularFile);
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static List<Path> filesUnder(Path top) {
        if (!Files.isDirectory(top)) {
            return List.of(top);
        }
        // The final dot leads through a symbolic link at the top, and none below it is followed.
        try (Stream<Path> all = Files.walk(top.resolve("."))) {
            return all.map(Path::normalize)
                    .filter(Files::isRegularFile)
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw unreadable(top, e);
        }
    }

    private static String digest(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Sha256.hex(in);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static InputException unreadable(Path file, IOException cause) {
        return new InputException(
                file + ": this file of an outside decoder cannot be read. Check its permissions.", cause);
    }
}
