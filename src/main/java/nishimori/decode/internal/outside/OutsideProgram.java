package nishimori.decode.internal.outside;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import nishimori.input.InputException;
import nishimori.input.Setting;
import nishimori.internal.Sha256;

/** What a decoder's table with the key {@code sinter} or {@code command} says: how to start it, and what identifies it. */
public final class OutsideProgram {
    private static final String BUILT_IN = "built-in";
    private static final Pattern NAME = Pattern.compile("(?U)\\w[\\w.+-]{0,63}");
    private static final Pattern MODULE_FUNCTION = Pattern.compile("(?U)\\w[\\w.-]*:\\w+");
    private static final long USUAL_TIMEOUT = 600;
    private static final int FINGERPRINT_DIGITS = 16;

    /** The host travels in the environment, which leaves no file behind, and a short line in the list of processes. */
    private static final String BOOTSTRAP = "import os, sys; sys.path[:] = filter(None, sys.path);"
            + " exec(compile(os.environ.pop('NISHIMORI_HOST'), 'sinter_host.py', 'exec'))";

    private static final List<String> THREAD_LIMITS =
            List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "RAYON_NUM_THREADS");

    private final Setting table;
    private final String name;
    private final Path folder;
    private final Optional<String> sinter;
    private final Optional<String> python;
    private final List<String> words;
    private final String version;
    private final long timeoutSeconds;
    private final Optional<Double> secondsPerShot;
    private final SourceFiles sources = new SourceFiles();

    /** Reads the table and the decoder's files, and starts nothing. */
    public OutsideProgram(Setting table) {
        this.table = table;
        sinter = table.find("sinter").map(OutsideProgram::readSource);
        if (sinter.isPresent()) {
            table.find("command").ifPresent(command -> {
                throw command.error("cannot be combined with sinter. Keep one of the two.");
            });
            table.allowing(
                    "name", "sinter", "key", "python", "folder", "version", "files", "timeout", "seconds_per_shot");
        } else {
            table.allowing("name", "command", "folder", "version", "files", "timeout", "seconds_per_shot");
        }
        name = readName(table.get("name", "\"mine\""));
        Path home = Objects.requireNonNull(table.file().toAbsolutePath().getParent());
        folder = table.find("folder")
                .map(Setting::path)
                .orElse(home)
                .toAbsolutePath()
                .normalize();
        python = table.find("python").map(Setting::text);
        version = table.find("version").map(key -> key.plain().toString()).orElse("");
        timeoutSeconds =
                table.find("timeout").map(key -> key.whole(1, 10_000_000)).orElse(USUAL_TIMEOUT);
        secondsPerShot = table.find("seconds_per_shot").map(Setting::positive);
        if (sinter.isPresent()) {
            words = List.of(sinter.get(), table.find("key").map(Setting::text).orElse(name));
            sinter.filter(source -> !source.equals(BUILT_IN))
                    .ifPresent(source -> sources.addModule(folder, source.substring(0, source.indexOf(':'))));
        } else {
            words = readCommand(table.get("command", "[\"./my-decoder\"]"));
            sources.addCommand(folder, words);
        }
        table.find("files").map(Setting::items).orElse(List.of()).forEach(this::addFiles);
    }

    /** Whether a decoder's setting asks for an outside decoder. */
    public static boolean isAskedFor(Setting decoder) {
        return decoder.isTable()
                && (decoder.find("sinter").isPresent()
                        || decoder.find("command").isPresent());
    }

    public String name() {
        return name;
    }

    /** The user's guess, if there is one. */
    public Optional<Double> secondsPerShot() {
        return secondsPerShot;
    }

    /** The table with its paths as paths, so that it means the same in a run file elsewhere. */
    public Map<String, Object> written() {
        Map<String, Object> keys = new LinkedHashMap<>();
        table.keys()
                .forEach(key -> keys.put(
                        key.toLowerCase(Locale.ROOT),
                        table.find(key).orElseThrow().plain()));
        table.find("files")
                .ifPresent(key -> keys.put(
                        "files", key.items().stream().map(Setting::path).toList()));
        folder().ifPresent(place -> keys.put("folder", place));
        return keys;
    }

    /** Where the program runs, if that can matter. */
    private Optional<Path> folder() {
        boolean anywhere = sinter.equals(Optional.of(BUILT_IN))
                && python.filter(path -> path.contains("/")).isEmpty();
        return anywhere ? Optional.empty() : Optional.of(folder);
    }

    /** A digest of the version, the command and the files. Where they lie, and which Python runs them, are left out. */
    public String fingerprint() {
        List<String> parts = new ArrayList<>(List.of(sinter.isPresent() ? "sinter" : "command", version));
        parts.addAll(words);
        parts.addAll(sources.digests());
        return Sha256.hex(String.join("\0", parts)).substring(0, FINGERPRINT_DIGITS);
    }

    /** A folder remembers where its run file stood only if it keeps some file, so that one serves if there is no other. */
    public List<Path> files() {
        return sources.paths().isEmpty() && folder().isPresent() && Files.isRegularFile(table.file())
                ? List.of(table.file())
                : sources.paths();
    }

    /** Says what will run, and which changes to it are noticed. */
    public String describe() {
        List<Path> files = sources.paths();
        String runs = sinter.map(source -> "sinter's decoder \"" + words.get(1) + "\" (" + source + ") in " + python())
                .orElse("the program " + String.join(" ", words));
        String known = files.isEmpty()
                ? "None of its code is watched, so change its version when you edit or upgrade it."
                : "It starts afresh when its version or " + files.get(0).getFileName()
                        + (files.size() > 1 ? " or another of its " + files.size() + " files" : "") + " changes.";
        return name + " runs " + runs + ". " + known;
    }

    DecoderProcess start() {
        String subject = table.place() + ": the decoder " + name;
        sources.firstChanged().ifPresent(file -> {
            throw new InputException(subject + " is not the one that this run began with, since " + file
                    + " has changed or gone. Restore it, or give the run file itself to \"nishimori run\", which"
                    + " measures the new decoder from the start.");
        });
        ProcessBuilder builder = new ProcessBuilder();
        folder().map(SourceFiles::onDisk).ifPresent(place -> {
            if (!Files.isDirectory(place)) {
                throw new InputException(subject + " runs in " + place + ", which is not a folder. Restore it, or set"
                        + " the decoder's key folder.");
            }
            builder.directory(place.toFile());
        });
        THREAD_LIMITS.forEach(variable -> builder.environment().putIfAbsent(variable, "1"));
        try {
            List<String> command = new ArrayList<>(words);
            if (sinter.isPresent()) {
                command.addAll(0, List.of(python(), "-u", "-B", "-c", BOOTSTRAP));
                builder.environment().put("NISHIMORI_HOST", hostScript());
            }
            return DecoderProcess.start(subject, builder.command(command), timeoutSeconds);
        } catch (IOException e) {
            throw new InputException(subject + " cannot start (" + e.getMessage() + "). " + remedy(), e);
        }
    }

    private String remedy() {
        return sinter.isPresent()
                ? "Name a Python that has sinter with the decoder's key python, or the variable NISHIMORI_PYTHON."
                : "The first word must be a program on the PATH, or the path of an executable file, such as"
                        + " \"./my-decoder\". No shell is used, so give each argument as a word of its own.";
    }

    private String python() {
        return python.or(() -> Optional.ofNullable(System.getenv("NISHIMORI_PYTHON"))
                        .filter(path -> !path.isBlank())
                        .map(path -> path.contains("/")
                                ? Path.of(path).toAbsolutePath().toString()
                                : path))
                .orElse("python3");
    }

    private void addFiles(Setting item) {
        Path file = item.path().toAbsolutePath().normalize();
        if (!Files.isRegularFile(file) && !Files.isDirectory(file)) {
            throw item.error("names no file or folder: " + file + " is missing. Paths start at this file's folder.");
        }
        sources.addTree(file);
        if (sources.paths().stream().noneMatch(known -> known.startsWith(file))) {
            throw item.error("is an empty folder. Remove it from the list.");
        }
    }

    private static String readName(Setting key) {
        if (!NAME.matcher(key.text()).matches()) {
            throw key.error("cannot name a decoder. Use up to 64 letters, digits and the signs _ . + -, and give any"
                    + " other name in sinter's dictionary as key.");
        }
        return key.text();
    }

    private static String readSource(Setting key) {
        if (key.text().matches("(?i)built[-_ ]?in")) {
            return BUILT_IN;
        }
        if (!MODULE_FUNCTION.matcher(key.text()).matches() || key.text().contains(".py:")) {
            throw key.error("is neither \"built-in\" nor a module and a function. For the function decoders in"
                    + " my_module.py, write \"my_module:decoders\".");
        }
        return key.text();
    }

    private static List<String> readCommand(Setting key) {
        if (!key.isList()) {
            throw key.error("is not a list. No shell is used, so give each word by itself, as in"
                    + " [\"python3\", \"my_decoder.py\"].");
        }
        // An argument keeps its blanks, which text() would strip.
        return key.items().stream()
                .map(word -> word.isText() ? word.plain().toString() : word.text())
                .toList();
    }

    private static String hostScript() throws IOException {
        try (InputStream in = OutsideProgram.class.getResourceAsStream("sinter_host.py")) {
            return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8);
        }
    }
}
