package nishimori.model.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nishimori.input.InputException;
import nishimori.input.Setting;
import nishimori.input.Text;
import nishimori.internal.Sha256;

/** A path that names one file for each point of a sweep. Each of its folders and its name is a {@link NamePattern}. */
public record FilePattern(Path pattern) {
    /** A point's file, with the rounds that were asked for, or else those that its path states. */
    public record PointFile(Path path, OptionalInt rounds) {}

    /** The pattern under a key, which may use only these fields. */
    public static FilePattern read(Setting key, String... fields) {
        Matcher field = Pattern.compile("\\{([^{}]*)}").matcher(key.text());
        while (field.find()) {
            if (!List.of(fields).contains(field.group(1))) {
                throw key.error("has the unknown field " + field.group() + ". Use {" + String.join("}, {", fields)
                        + "}, and * for any other part of a name that changes.");
            }
        }
        return new FilePattern(key.path());
    }

    /**
     * The file of one point. Where there is none, the path that it would have.
     *
     * @param rounds empty if any will do
     * @throws InputException if several files fit
     */
    public PointFile at(int size, double p, OptionalInt rounds) {
        Path start = pattern.isAbsolute()
                ? Objects.requireNonNull(pattern.getRoot())
                : pattern.getFileSystem().getPath("");
        List<PointFile> found = List.of(new PointFile(start, rounds));
        Path absent = start;
        for (Path part : pattern) {
            NamePattern name = new NamePattern(part.toString(), size, p);
            found = found.stream()
                    .flatMap(folder -> within(folder, name).stream())
                    .toList();
            absent = absent.resolve(name.filledIn(rounds));
        }
        if (found.size() > 1) {
            throw ambiguous(found.get(0), found.get(1));
        }
        return found.isEmpty() ? new PointFile(absent, rounds) : found.get(0);
    }

    @Override
    public String toString() {
        return pattern.toAbsolutePath().normalize().toString();
    }

    public static String digest(Path file) {
        try (InputStream in = Text.bytes(file)) {
            return Sha256.hex(in);
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": " + e.getMessage(), e);
        }
    }

    /** The entries of a folder that fit a name. One that is spelt just so shuts out all others. */
    private static List<PointFile> within(PointFile folder, NamePattern name) {
        Path plain = folder.path.resolve(name.filledIn(folder.rounds));
        if (Files.exists(plain)) {
            return List.of(new PointFile(plain, folder.rounds));
        }
        List<PointFile> matches = new ArrayList<>();
        if (Files.isDirectory(folder.path)) {
            try (Stream<Path> entries = Files.list(folder.path)) {
                entries.sorted()
                        .forEach(entry -> name.match(String.valueOf(entry.getFileName()), folder.rounds)
                                .forEach(rounds -> matches.add(new PointFile(entry, rounds))));
            } catch (IOException e) {
                throw new InputException(folder.path + ": this folder cannot be listed. Make it readable.", e);
            }
        }
        return matches;
    }

    private InputException ambiguous(PointFile first, PointFile second) {
        if (first.path.equals(second.path)) {
            return InputException.at(
                    first.path.toString(),
                    "the pattern finds both " + first.rounds.orElse(0) + " and " + second.rounds.orElse(0)
                            + " rounds in this name. Write out the text around {rounds}, as in \"r={rounds},*\".");
        }
        String remedy = "Remove one.";
        if (!first.rounds.equals(second.rounds)) {
            remedy = "Choose their rounds in the run file, as in rounds = " + first.rounds.orElse(1)
                    + " or rounds = \"3d\".";
        } else if (pattern.toString().contains("*")) {
            remedy = "In place of a *, write out the part of the name that tells them apart.";
        }
        return InputException.at(first.path.toString(), "this and " + second.path + " name the same point. " + remedy);
    }
}
