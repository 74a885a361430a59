package nishimori.model.internal.code;

import java.util.List;
import nishimori.input.Setting;
import nishimori.input.Spelling;

/** The built-in families of codes. */
public final class CodeFamilies {
    public static final ToricCode TORIC = new ToricCode();
    public static final RotatedCode ROTATED = new RotatedCode();

    private static final List<CodeFamily> ALL = List.of(
            TORIC,
            new PlanarCode(),
            ROTATED,
            new RepetitionCode(),
            new PeriodicCode("triangular", UnitCells.TRIANGULAR),
            new PeriodicCode("hexagonal", UnitCells.HEXAGONAL),
            new PeriodicCode("toric-3d", UnitCells.TORIC_3D));

    private CodeFamilies() {}

    /** The family that a model's key {@code code} names, which is the toric code by default. */
    public static CodeFamily read(Setting model) {
        return model.find("code")
                .map(key -> key.isTable() ? described(key) : named(key))
                .orElse(TORIC);
    }

    private static CodeFamily described(Setting table) {
        return PeriodicCode.read(table, table.get("checks", "[\"Z q(0) q(1)\"]"));
    }

    private static CodeFamily named(Setting key) {
        List<String> names = ALL.stream().map(CodeFamily::name).toList();
        return ALL.stream()
                .filter(family -> family.name().equalsIgnoreCase(key.text().replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> key.error("is not a choice here. " + Spelling.advice(key.text(), names)));
    }
}
