package nishimori.model.internal.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import nishimori.input.InputException;
import nishimori.input.Setting;
import nishimori.input.Text;
import nishimori.internal.Sha256;
import nishimori.model.internal.keys.DefinitionText;

/**
 * A path in which {@code {size}} and {@code {p}} stand for numbers. They match by value, so that p = 0.001 finds
 * {@code 0.0010} or {@code 1e-3}, and size 5 finds {@code 05}.
 */
public record FilePattern(Path pattern) {
    private static final Pattern FIELD = Pattern.compile("\\{(size|p)}");

    /** The pattern under a key, which may use only these fields. */
    public static FilePattern read(Setting key, String... fields) {
        Matcher field = Pattern.compile("\\{([^{}]*)}").matcher(key.text());
        while (field.find()) {
            if (!List.of(fields).contains(field.group(1))) {
                throw key.error(
                        "has the unknown field " + field.group() + ". Use {" + String.join("} and {", fields) + "}.");
            }
        }
        return new FilePattern(key.path());
    }

    /** The file of one point. Where there is none, the path that it would have. */
    public Path at(int size, double p) {
        Path path = pattern.isAbsolute()
                ? Objects.requireNonNull(pattern.getRoot())
                : pattern.getFileSystem().getPath("");
        for (Path part : pattern) {
            String name = part.toString();
            Path plain = path.resolve(
                    name.replace("{size}", Integer.toString(size)).replace("{p}", DefinitionText.decimal(p)));
            path = Files.exists(plain) ? plain : spelledOtherwise(path, name, size, p, plain);
        }
        return path;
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

    private static Path spelledOtherwise(Path folder, String name, int size, double p, Path absent) {
        if (!Files.isDirectory(folder)) {
            return absent;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            List<Path> matches = entries.filter(entry -> matches(name, String.valueOf(entry.getFileName()), size, p))
                    .sorted()
                    .toList();
            if (matches.size() > 1) {
                throw InputException.at(
                        matches.get(0).toString(), "this and " + matches.get(1) + " name the same point. Remove one.");
            }
            return matches.isEmpty() ? absent : matches.get(0);
        } catch (IOException e) {
            throw new InputException(folder + ": this folder cannot be listed. Make it readable.", e);
        }
    }

    private static boolean matches(String pattern, String name, int size, double p) {
        List<Double> wanted = new ArrayList<>();
        String regex = FIELD.matcher(Pattern.quote(pattern)).replaceAll(field -> {
            boolean isSize = field.group(1).equals("size");
            wanted.add(isSize ? size : p);
            return Matcher.quoteReplacement(isSize ? "\\E(\\d+)\\Q" : "\\E(\\d*\\.?\\d+(?:[eE]-?\\d+)?)\\Q");
        });
        Matcher numbers = Pattern.compile(regex).matcher(name);
        boolean matches = numbers.matches();
        for (int i = 0; matches && i < wanted.size(); i++) {
            // A script's 0.1 + 0.2 names its file 0.30000000000000004.
            matches = Math.abs(Double.parseDouble(numbers.group(i + 1)) - wanted.get(i)) <= 1e-12 * wanted.get(i);
        }
        return matches;
    }
}
