package nishimori.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import nishimori.input.InputException;
import nishimori.input.Setting;
import nishimori.input.Spelling;

/** Finds models: built in, in a file, or written out in a run file. */
public final class Models {
    /** The files in {@code models/}. */
    private static final List<String> BUILT_IN = List.of(
            "rbim",
            "rbim-depolarizing",
            "r8vm",
            "rpgm",
            "rpgm-depolarizing",
            "rcpgm",
            "rpgm-circuit",
            "rcpgm-circuit",
            "toric-circuit",
            "rotated-circuit",
            "rbim-triangular",
            "rbim-honeycomb",
            "rbim-3d",
            "colour",
            "colour-depolarizing",
            "colour-phenomenological",
            "gkp-hybrid",
            "gkp-analog",
            "gkp-native",
            "gkp-loss");

    private Models() {}

    public static List<String> builtInNames() {
        return BUILT_IN;
    }

    public static Model builtIn(String name) {
        return ModelFile.read(builtInTable(name), requireBuiltIn(name));
    }

    /** A built-in model's file, as a start for one's own. */
    public static String builtInText(String name) {
        String resource = "/nishimori/models/" + requireBuiltIn(name) + ".toml";
        try (InputStream in = Objects.requireNonNull(Models.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The model in a file. Unless it names itself, it has the file's name. */
    public static Model read(Path file) {
        return ModelFile.read(Setting.read(file), stem(file)).readFrom(file);
    }

    /** The model in TOML text, such as a {@link Model#definition}. */
    public static Model parse(String text) {
        return ModelFile.read(Setting.parse(text, Path.of("model")), "");
    }

    /** A built-in name, a table in braces or else a path, as given on a command line. */
    public static Model named(String nameOrPath) {
        if (nameOrPath.strip().startsWith("{") && nameOrPath.contains("=")) {
            return one(
                    Setting.parse("model = " + nameOrPath, Path.of("--model")).get("model", "\"rbim\""));
        }
        return isPath(nameOrPath, Path.of(nameOrPath)) ? read(Path.of(nameOrPath)) : builtIn(nameOrPath);
    }

    /** The models of a run file's {@code model} key: a built-in name, a path, a table, or a list of them. */
    public static List<Model> of(Setting setting) {
        List<Model> models = new ArrayList<>();
        for (Setting item : setting.items()) {
            Model model = one(item);
            if (models.stream().anyMatch(other -> other.name().equals(model.name()))) {
                throw item.error("is a second model called \"" + model.name()
                        + "\". Remove it, or give it another name with name = \"...\".");
            }
            models.add(model);
        }
        return List.copyOf(models);
    }

    /** The keys of the model that {@link #named} would give. */
    static Setting table(String nameOrPath) {
        return isPath(nameOrPath, Path.of(nameOrPath)) ? Setting.read(Path.of(nameOrPath)) : builtInTable(nameOrPath);
    }

    private static Setting builtInTable(String name) {
        return Setting.parse(builtInText(name), Path.of("models", requireBuiltIn(name) + ".toml"));
    }

    private static Model one(Setting item) {
        if (item.isTable()) {
            return ModelFile.read(item, "");
        }
        String text = item.text();
        if (StimFileNoiseModel.isPattern(text)) {
            return ModelFile.ofFiles(item);
        }
        if (isPath(text, item.path())) {
            if (!Files.exists(item.path())) {
                throw item.error("names no file: there is no " + item.path() + ". Paths start at this file's folder.");
            }
            return read(item.path());
        }
        return builtIn(findBuiltIn(text)
                .orElseThrow(() ->
                        item.error("is neither a built-in model nor a file. " + Spelling.advice(text, BUILT_IN))));
    }

    private static boolean isPath(String text, Path path) {
        return findBuiltIn(text).isEmpty() && (text.contains("/") || text.contains(".") || Files.isRegularFile(path));
    }

    private static Optional<String> findBuiltIn(String name) {
        return BUILT_IN.stream()
                .filter(name.replace('_', '-').replaceFirst("(?i)^color", "colour")::equalsIgnoreCase)
                .findFirst();
    }

    private static String requireBuiltIn(String name) {
        return findBuiltIn(name)
                .orElseThrow(() -> new InputException(
                        "\"" + name + "\" is not a built-in model. " + Spelling.advice(name, BUILT_IN)));
    }

    private static String stem(Path file) {
        return String.valueOf(file.getFileName())
                .replaceFirst("(?i)\\.toml$", "")
                .replaceAll("\\p{Cc}", " ")
                .strip();
    }
}
