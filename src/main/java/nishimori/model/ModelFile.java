package nishimori.model;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import nishimori.input.Setting;

/** Reads the keys that every model has, and hands the rest to the reader of its kind of noise. */
final class ModelFile {
    static final int FORMAT = 1;

    private static final int MAX_NAME = 100;

    /** The values of the key {@code noise}. */
    enum Noise {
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
            allow(table, "files");
            return named(
                    table, defaultName.isEmpty() ? nameAfter(files.get()) : defaultName, new StimFiles(files.get()));
        }
        Noise noise = noise(table);
        Code code = code(table);
        Physics physics = switch (noise) {
            case REDUCED_CIRCUIT -> PauliKeys.readReduced(table, code);
            case CIRCUIT -> CircuitPhysics.read(table, code);
            case GKP_HYBRID, GKP_ANALOG, GKP_NATIVE -> GkpPhysics.read(table, code, noise);
            case GKP_LOSS -> PhotonLossPhysics.read(table, code);
            default -> PauliKeys.read(table, code, noise);
        };
        String fallback = defaultName.isEmpty() ? Definition.word(code) + "-" + Definition.word(noise) : defaultName;
        return named(table, fallback, physics);
    }

    /** The model of a bare pattern of Stim files, which is called after it. */
    static Model ofFiles(Setting pattern) {
        return new Model(nameAfter(pattern), "", new StimFiles(pattern), List.of());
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
        Noise noise = table.find("noise").isPresent() ? noise(table) : Noise.PAULI;
        if (noise != Noise.REDUCED_CIRCUIT && !(noise == Noise.CIRCUIT && code(table) == Code.TORIC)) {
            throw table.error("has no schedule to reduce. Give a model with noise = \"reduced-circuit\", such as"
                    + " rcpgm-circuit, or a toric code with noise = \"circuit\".");
        }
    }

    private static String nameAfter(Setting pattern) {
        String text = pattern.text().replaceAll("\\p{Cc}", " ");
        return text.substring(Math.max(0, text.length() - MAX_NAME));
    }

    private static Code code(Setting table) {
        return table.find("code").map(key -> key.choice(Code.class)).orElse(Code.TORIC);
    }

    private static Noise noise(Setting table) {
        return table.get("noise", "\"depolarizing\"").choice(Noise.class);
    }

    private static Model named(Setting table, String defaultName, Physics physics) {
        return new Model(
                table.find("name").map(ModelFile::name).orElse(defaultName),
                table.find("description").map(Setting::text).orElse(""),
                physics,
                List.of());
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
