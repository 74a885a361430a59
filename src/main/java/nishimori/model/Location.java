package nishimori.model;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import nishimori.input.Setting;

/** The kinds of place in a circuit at which noise strikes. */
enum Location {
    PREPARE,
    /** An ancilla's step before and after its CNOTs. On the torus, a Z check's ancilla waits then, at the same rate. */
    HADAMARD,
    /** A data qubit's wait. */
    IDLE,
    CNOT,
    MEASURE;

    /** The error rate of each kind of location. */
    record Rates(Map<Location, Rate> rates) {
        static final Rates UNIFORM = new Rates(Map.of());

        /** The table under the key {@code rates}. A kind that it does not name has the rate p. */
        static Rates read(Setting model) {
            Optional<Setting> table = model.find("rates");
            if (table.isEmpty()) {
                return UNIFORM;
            }
            table.get().allowing(Arrays.stream(values()).map(Definition::word).toArray(String[]::new));
            Map<Location, Rate> rates = new EnumMap<>(Location.class);
            for (Location location : values()) {
                rates.put(location, Rate.read(table.get(), Definition.word(location), Rate.P));
            }
            if (rates.values().stream().allMatch(rate -> rate.perP() == 0)) {
                throw table.get().error(Rate.NONE_DEPENDS_ON_P);
            }
            return new Rates(rates);
        }

        Rate of(Location location) {
            return rates.getOrDefault(location, Rate.P);
        }
    }
}
