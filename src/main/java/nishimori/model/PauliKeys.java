package nishimori.model;

import java.util.ArrayList;
import java.util.List;
import nishimori.input.Setting;
import nishimori.model.ModelFile.Noise;

/** Reads the models whose noise is a Pauli channel on each data qubit, with rates that are linear in p. */
final class PauliKeys {
    private enum YErrors {
        KEPT,
        MARGINALISED,
        MARGINALIZED
    }

    private PauliKeys() {}

    static PauliPhysics read(Setting table, Code code, Noise noise) {
        List<String> keys = new ArrayList<>(List.of("code", "noise", "q", "y_errors", "couplings"));
        keys.addAll(
                switch (noise) {
                    case PAULI -> List.of("x", "y", "z", "h", "v");
                    case INDEPENDENT -> List.of("x", "z", "h", "v");
                    case BIASED -> List.of("bias");
                    default -> List.of();
                });
        ModelFile.allow(table, keys.toArray(String[]::new));
        QubitRates both = rates(table, noise).overriddenBy(table);
        Rate q = Rate.read(table, "q", noise == Noise.PHENOMENOLOGICAL ? Rate.P : Rate.ZERO);
        return physics(table, code, oriented(table, "h", both), oriented(table, "v", both), q);
    }

    static PauliPhysics readReduced(Setting table, Code code) {
        ModelFile.allow(table, "code", "noise", "order", "z_order", "rates", "y_errors", "couplings");
        Reduction reduction = Reduction.read(table);
        return physics(table, code, reduction.qubit(true), reduction.qubit(false), reduction.q());
    }

    /** Applies the keys {@code y_errors} and {@code couplings} to these rates, and refuses what cannot be swept. */
    private static PauliPhysics physics(Setting table, Code code, QubitRates h, QubitRates v, Rate q) {
        boolean equal = ModelFile.equalCouplings(table);
        boolean marginalised = table.find("y_errors")
                .map(key -> key.choice(YErrors.class) != YErrors.KEPT)
                .orElse(false);
        PauliPhysics physics = new PauliPhysics(code, h, v, q, equal);
        if (code == Code.REPETITION) {
            physics = new PauliPhysics(code, h.marginalised(), h.marginalised(), q, equal);
        } else if (marginalised) {
            physics = new PauliPhysics(code, h.marginalised(), v.marginalised(), q, equal);
        }
        if (physics.sectors().isEmpty()) {
            throw table.error("gives the data qubits no error that its checks can see. Set a rate such as x = \"p\";"
                    + " the repetition code and marginalised Y errors ignore z.");
        }
        if (!physics.h().dependsOnP() && !physics.v().dependsOnP() && q.perP() == 0) {
            throw table.error(Rate.NONE_DEPENDS_ON_P);
        }
        physics.valueProblem(0).ifPresent(problem -> {
            throw table.error("is impossible even at p = 0: " + problem);
        });
        return physics;
    }

    private static QubitRates rates(Setting table, Noise noise) {
        Rate third = Rate.P.times(1, 3);
        return switch (noise) {
            case BIT_FLIP, PHENOMENOLOGICAL -> QubitRates.exclusive(Rate.P, Rate.ZERO, Rate.ZERO);
            case PHASE_FLIP -> QubitRates.exclusive(Rate.ZERO, Rate.ZERO, Rate.P);
            case INDEPENDENT -> new QubitRates(Rate.P, Rate.ZERO, Rate.P, true);
            case DEPOLARIZING -> QubitRates.exclusive(third, third, third);
            case BIASED -> biased(table.get("bias", "10"));
            default -> QubitRates.exclusive(Rate.ZERO, Rate.ZERO, Rate.ZERO);
        };
    }

    // The bias is z / (x + y), with x = y and a total of p, so that ½ is depolarizing noise.
    private static QubitRates biased(Setting key) {
        double bias = key.number();
        if (bias < 0 || bias > 1e12) {
            throw key.error("is out of range. Give z / (x + y), from 0 to 1e12; 0.5 is depolarizing noise.");
        }
        Rate rare = Rate.P.times(1, 2 * (1 + bias));
        return QubitRates.exclusive(rare, rare, Rate.P.times(bias, 1 + bias));
    }

    private static QubitRates oriented(Setting table, String orientation, QubitRates both) {
        return table.find(orientation)
                .map(own ->
                        both.overriddenBy(both.independent() ? own.allowing("x", "z") : own.allowing("x", "y", "z")))
                .orElse(both);
    }
}
