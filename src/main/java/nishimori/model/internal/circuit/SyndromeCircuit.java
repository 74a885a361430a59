package nishimori.model.internal.circuit;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import nishimori.input.Setting;
import nishimori.model.internal.code.CodeFamilies;
import nishimori.model.internal.code.CodeFamily;
import nishimori.model.internal.keys.DefinitionText;

/** A memory experiment in which gates measure the checks of one family of codes. */
public interface SyndromeCircuit {
    /** The circuit of a family, from the keys of a model. */
    static SyndromeCircuit read(Setting table, CodeFamily code) {
        Map<CodeFamily, Function<Setting, SyndromeCircuit>> readers = Map.of(
                CodeFamilies.TORIC, keys -> new ToricCircuit(ToricSchedule.read(keys)),
                CodeFamilies.ROTATED, keys -> RotatedCircuit::text);
        Function<Setting, SyndromeCircuit> reader = readers.get(code);
        if (reader == null) {
            throw table.get("code", "\"toric\"")
                    .error("has no built-in circuit. Use \"toric\" or \"rotated\", or give Stim circuits with the"
                            + " key files.");
        }
        return reader.apply(table);
    }

    /** The keys of a model that are this circuit's own. */
    default List<String> keys() {
        return List.of();
    }

    /** Writes those keys. */
    default void define(DefinitionText definition) {}

    /** The circuit in Stim's language. */
    String text(int size, int rounds, ToDoubleFunction<NoiseLocation> rates);
}
