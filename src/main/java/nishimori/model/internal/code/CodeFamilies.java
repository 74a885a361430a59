package nishimori.model.internal.code;

import java.util.List;
import java.util.stream.Stream;
import nishimori.input.Setting;
import nishimori.input.Spelling;

/** The built-in families of codes, and the tables that describe one's own. */
public final class CodeFamilies {
    public static final ToricCode TORIC = new ToricCode();
    public static final RotatedCode ROTATED = new RotatedCode();

    private static final List<CodeFamily> ALL = List.of(
            TORIC,
            new PlanarCode(),
            ROTATED,
            new RepetitionCode(),
            new HexagonalColourCode(),
            new SquareOctagonColourCode(),
            new XzzxCode(),
            new PeriodicCode("triangular", UnitCells.TRIANGULAR),
            new PeriodicCode("hexagonal", UnitCells.HEXAGONAL),
            new PeriodicCode("toric-3d", UnitCells.TORIC_3D),
            new BaconShorCode(),
            BivariateBicycleCode.published());

    private CodeFamilies() {}

    /** The family that a model's key {@code code} gives, which is the toric code by default. */
    public static CodeFamily read(Setting model) {
        return model.find("code")
                .map(key -> key.isTable() ? described(key) : named(key))
                .orElse(TORIC);
    }

    private static CodeFamily described(Setting table) {
        table.allowing("hx", "hz", "file", "checks", "subsystem", "transposed", "a", "b", "l", "m");
        if (hasAny(table, "checks")) {
            return PeriodicCode.read(table);
        }
        if (hasAny(table, "a", "b", "l", "m")) {
            return BivariateBicycleCode.read(table);
        }
        if (hasAny(table, "hx", "hz", "file")) {
            return FileCodeFamily.read(table);
        }
        throw table.error("describes no code. Give the matrices hx and hz, a file, or the checks of a unit cell.");
    }

    private static boolean hasAny(Setting table, String... keys) {
        return Stream.of(keys).anyMatch(key -> table.find(key).isPresent());
    }

    private static CodeFamily named(Setting key) {
        String name = key.text().replace('_', '-').replaceFirst("(?i)^color", "colour");
        List<String> names = ALL.stream().map(CodeFamily::name).toList();
        String advice = name.contains(".")
                ? "For a file, write code = { file = \"...\" } or code = { hx = \"...\", hz = \"...\" }."
                : Spelling.advice(key.text(), names);
        return ALL.stream()
                .filter(family -> family.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> key.error("is not a choice here. " + advice));
    }
}
