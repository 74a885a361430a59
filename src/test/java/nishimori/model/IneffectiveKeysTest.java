package nishimori.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IneffectiveKeysTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    loss = 0.1          | noise = 'gkp-native'; loss_map = 'map.txt'
                    heralded = true     | noise = 'gkp-native'; loss = 0
                    v = { x = '2p' }    | noise = 'pauli'; code = 'repetition'; x = 'p'
                    z = 'p'             | noise = 'pauli'; code = 'repetition'; x = 'p'
                    h = { z = 0.1 }     | noise = 'independent'; y_errors = 'marginalised'
                    x = '3p'            | noise = 'pauli'; h.x = 'p'; v.x = '2p'
                    y_errors = 'kept'   | noise = 'depolarizing'; code = 'repetition'
                    couplings = 'equal' | noise = 'bit-flip'; code = 'repetition'
                    """)
    void aKeyThatChangesNoFaultIsWarnedAboutAtItsLine(String key, String rest) {
        Model with = Models.parse(key + "\n" + rest.replace(';', '\n'));
        Model without = Models.parse(rest.replace(';', '\n'));
        assertEquals(1, with.warnings().size());
        assertTrue(with.warnings().get(0).matches("model:1:\\d+: .* has no effect: .*"), with.warnings()::toString);
        assertEquals(List.of(), without.warnings());
        assertEquals(List.of(), Models.parse(without.definition()).warnings());
        if (!rest.contains("loss_map")) {
            assertEquals(faults(without), faults(with));
        }
    }

    @Test
    void builtInModelsAndTheirDefinitionsGetNoWarning() {
        for (String name : Models.builtInNames()) {
            assertEquals(List.of(), Models.builtIn(name).warnings());
            assertEquals(
                    List.of(), Models.parse(Models.builtIn(name).definition()).warnings());
        }
    }

    private static List<?> faults(Model model) {
        var faults = model.faults(3, 2, 0.1);
        return Stream.iterate(0, i -> i + 1)
                .limit(faults.faults())
                .map(faults::fault)
                .toList();
    }
}
