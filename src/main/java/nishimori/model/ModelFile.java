package nishimori.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import nishimori.input.Setting;
import nishimori.model.internal.code.CodeFamilies;
import nishimori.model.internal.code.CodeFamily;
import nishimori.model.internal.keys.DefinitionText;

/** Reads the keys that every model has, and hands the rest to the reader of its kind of noise. */
final class ModelFile {
    static final int FORMAT = 1;

    /** That of a file, since a model may be called after one, and its definition must be read back. */
    private static final int MAX_NAME = 255;

    /** How much of a pattern's end names its model. Tasks hold that name, so this must never change. */
    private static final int PATTERN_IN_NAME = 100;

    /** The values of the key {@code noise}. */
    enum NoiseKind {
        BIT_FLIP,
        PHASE_FLIP,
        PHENOMENOLOGICAL,
        INDEPENDENT,
        DEPOLARIZING,
        BIASED,
        PAULI,
        REDUCED_CIRCUIT,
        CIRCUIT,
        GKP_HYBRID,
        GKP_ANALOG,
        GKP_NATIVE,
        GKP_LOSS
    }

    private enum Couplings {
        NISHIMORI,
        EQUAL
    }

    private ModelFile() {}

    /** The model of a table. With no name of its own and an empty default, it is called after its code and noise. */
    static Model read(Setting table, String defaultName) {
        table.find("format").ifPresent(ModelFile::checkFormat);
        Optional<Setting> files = table.find("files");
        if (files.isPresent()) {
            allow(table, "files", "postselect");
            return named(
                    table,
                    defaultName.isEmpty() ? nameAfter(files.get()) : defaultName,
                    StimFileNoiseModel.read(files.get(), table.find("postselect")),
                    List.of());
        }
        table.find("postselect").ifPresent(key -> {
            throw key.error("applies only to your own circuits. Give them with the key files, or remove it.");
        });
        NoiseKind noise = noise(table);
        CodeFamily code = CodeFamilies.read(table);
        NoiseModel noiseModel = switch (noise) {
            case REDUCED_CIRCUIT -> PauliNoiseModel.readReduced(table, code);
            case CIRCUIT -> CircuitNoiseModel.read(table, code);
            case GKP_HYBRID, GKP_ANALOG, GKP_NATIVE -> GkpNoiseModel.read(table, code, noise);
            case GKP_LOSS -> PhotonLossNoiseModel.read(table, code);
            default -> PauliNoiseModel.read(table, code, noise);
        };
        String fallback = defaultName.isEmpty() ? code.name() + "-" + DefinitionText.word(noise) : defaultName;
        return named(table, fallback, noiseModel, IneffectiveKeys.warnings(table, code, noiseModel));
    }

    /** The model of a bare pattern of Stim files, which is called after it. */
    static Model ofFiles(Setting pattern) {
        return new Model(
                nameAfter(pattern), "", StimFileNoiseModel.read(pattern, Optional.empty()), List.of(), List.of());
    }

    /** Refuses any key but these and those of every model. */
    static void allow(Setting table, String... keys) {
        table.allowing(Stream.concat(Stream.of("format", "name", "description"), Stream.of(keys))
                .toArray(String[]::new));
    }

    static boolean equalCouplings(Setting table) {
        return table.find("couplings").map(key -> key.choice(Couplings.class)).equals(Optional.of(Couplings.EQUAL));
    }

    /** Refuses a table that is not a valid model with the toric code's schedule. */
    static void requireToricCircuit(Setting table) {
        read(table, "");
        NoiseKind noise = table.find("noise").isPresent() ? noise(table) : NoiseKind.PAULI;
        if (noise != NoiseKind.REDUCED_CIRCUIT
                && !(noise == NoiseKind.CIRCUIT && CodeFamilies.read(table).equals(CodeFamilies.TORIC))) {
            throw table.error("has no schedule to reduce. Give a model with noise = \"reduced-circuit\", such as"
                    + " rcpgm-circuit, or a toric code with noise = \"circuit\".");
        }
    }

    private static String nameAfter(Setting pattern) {
        String text = pattern.text().replaceAll("\\p{Cc}", " ");
        return text.substring(Math.max(0, text.length() - PATTERN_IN_NAME)).strip();
    }

    private static NoiseKind noise(Setting table) {
        return table.get("noise", "\"depolarizing\"").choice(NoiseKind.class);
    }

    private static Model named(Setting table, String defaultName, NoiseModel noiseModel, List<String> warnings) {
        return new Model(
                table.find("name").map(ModelFile::name).orElse(defaultName),
                table.find("description").map(Setting::text).orElse(""),
                noiseModel,
                List.of(),
                warnings);
    }

    private static void checkFormat(Setting format) {
        if (format.whole(1, Integer.MAX_VALUE) > FORMAT) {
            throw format.error("is newer than this version of nishimori, which reads format " + FORMAT + ". Upgrade.");
        }
    }

    private static String name(Setting key) {
        String name = key.text();
        if (name.isEmpty() || name.length() > MAX_NAME || name.chars().anyMatch(Character::isISOControl)) {
            throw key.error("is not a name. Use 1 to " + MAX_NAME + " characters, on one line.");
        }
        return name;
    }
}
