package nishimori.model.internal.circuit;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import nishimori.input.Setting;
import nishimori.model.internal.keys.DefinitionText;
import nishimori.model.internal.keys.LinearRate;

/** The kinds of place in a circuit at which noise strikes. */
public enum NoiseLocation {
    PREPARE,
    /** An ancilla's step before and after its CNOTs. On the torus, a Z check's ancilla waits then, at the same rate. */
    HADAMARD,
    /** A data qubit's wait. */
    IDLE,
    CNOT,
    MEASURE;

    /** The error rate of each kind of location. */
    public record LocationRates(Map<NoiseLocation, LinearRate> rates) {
        public static final LocationRates UNIFORM = new LocationRates(Map.of());

        /** The table under the key {@code rates}. A kind that it does not name has the rate p. */
        public static LocationRates read(Setting model) {
            Optional<Setting> table = model.find("rates");
            if (table.isEmpty()) {
                return UNIFORM;
            }
            table.get()
                    .allowing(Arrays.stream(values()).map(DefinitionText::word).toArray(String[]::new));
            Map<NoiseLocation, LinearRate> rates = new EnumMap<>(NoiseLocation.class);
            for (NoiseLocation location : values()) {
                rates.put(location, LinearRate.read(table.get(), DefinitionText.word(location), LinearRate.P));
            }
            if (rates.values().stream().allMatch(rate -> rate.perP() == 0)) {
                throw table.get().error(LinearRate.NONE_DEPENDS_ON_P);
            }
            return new LocationRates(rates);
        }

        public LinearRate of(NoiseLocation location) {
            return rates.getOrDefault(location, LinearRate.P);
        }
    }
}
