package nishimori.model.internal.code;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import nishimori.model.internal.checks.CheckLimits;

/** A family whose logical operators are found from its checks. That takes an elimination, so each code is kept. */
abstract class DerivedCodeFamily implements CodeFamily {
    private final Map<Integer, QuantumCode> codes = new ConcurrentHashMap<>();

    abstract QuantumCode build(int size);

    /** What the family itself has against a size, before any code is built. */
    Optional<String> whyNotBuilt(int size) {
        return Optional.empty();
    }

    String remedyForNoLogicalQubit() {
        return "Check its definition.";
    }

    @Override
    public final QuantumCode at(int size) {
        return codes.computeIfAbsent(size, this::build);
    }

    @Override
    public final Optional<String> sizeProblem(int size) {
        return whyNotBuilt(size).or(() -> {
            if (qubitCount(size) > CheckLimits.MAX_QUBITS) {
                return Optional.of("at size " + size + " the " + name() + " code has " + qubitCount(size)
                        + " qubits, and the limit is " + CheckLimits.MAX_QUBITS + ". Lower the size.");
            }
            if (checksPerQubit(size) * (double) qubitCount(size) > CheckLimits.MAX_ROWS) {
                return Optional.of("at size " + size + " the " + name() + " code has more checks than the limit of "
                        + CheckLimits.MAX_ROWS + ". Lower the size.");
            }
            return at(size).logicalQubits() > 0
                    ? Optional.empty()
                    : Optional.of("at size " + size + " the " + name() + " code has no logical qubit. "
                            + remedyForNoLogicalQubit());
        });
    }
}
