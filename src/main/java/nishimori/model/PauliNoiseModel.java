package nishimori.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.input.Setting;
import nishimori.model.ModelFile.NoiseKind;
import nishimori.model.internal.code.CodeFamily;
import nishimori.model.internal.code.ErrorSector;
import nishimori.model.internal.keys.DefinitionText;
import nishimori.model.internal.keys.LinearRate;

/** A code whose data qubits suffer Pauli errors, and whose measurements flip with the rate q. */
record PauliNoiseModel(CodeFamily code, QubitRates h, QubitRates v, LinearRate q, boolean equalCouplings)
        implements NoiseModel {
    private static final List<Pauli> ERRORS = List.of(Pauli.X, Pauli.Y, Pauli.Z);

    private enum YErrors {
        KEPT,
        MARGINALISED,
        MARGINALIZED
    }

    static NoiseModel read(Setting table, CodeFamily code, NoiseKind noise) {
        List<String> keys = new ArrayList<>(List.of("code", "noise", "q", "loss", "heralded", "y_errors", "couplings"));
        keys.addAll(
                switch (noise) {
                    case PAULI -> List.of("x", "y", "z", "h", "v");
                    case INDEPENDENT -> List.of("x", "z", "h", "v");
                    case BIASED -> List.of("bias");
                    default -> List.of();
                });
        ModelFile.allow(table, keys.toArray(String[]::new));
        QubitRates both = rates(table, noise).overriddenBy(table);
        LinearRate q =
                LinearRate.read(table, "q", noise == NoiseKind.PHENOMENOLOGICAL ? LinearRate.P : LinearRate.ZERO);
        return sweepable(table, code, oriented(table, "h", both), oriented(table, "v", both), q);
    }

    static NoiseModel readReduced(Setting table, CodeFamily code) {
        ModelFile.allow(table, "code", "noise", "order", "z_order", "rates", "y_errors", "couplings");
        Reduction reduction = Reduction.read(table);
        return sweepable(table, code, reduction.qubit(true), reduction.qubit(false), reduction.q());
    }

    static boolean marginalises(Setting table) {
        return table.find("y_errors")
                .filter(key -> key.choice(YErrors.class) != YErrors.KEPT)
                .isPresent();
    }

    @Override
    public List<ErrorSector> sectors() {
        return Arrays.stream(ErrorSector.values())
                .filter(sector -> h.touches(sector) || v.touches(sector))
                .toList();
    }

    @Override
    public Optional<CodeFamily> family() {
        return Optional.of(code);
    }

    @Override
    public DefinitionText definition() {
        DefinitionText keys = new DefinitionText()
                .entry("code", code.identity())
                .text("noise", h.independent() ? "independent" : "pauli")
                .table("h", h.definition())
                .table("v", v.definition())
                .rate("q", q);
        return equalCouplings ? keys.text("couplings", "equal") : keys;
    }

    @Override
    public Optional<String> valueProblem(double p) {
        return h.excess(p).or(() -> v.excess(p)).or(() -> q.excess("the measurement error rate q", p));
    }

    @Override
    public Optional<String> whyNoSpinModel() {
        return Bulk.whyNone(code, repeats());
    }

    @Override
    public PauliNoise noise(double p) {
        return Bulk.noise(code, h.at(p), v.at(p), Math.min(1, q.at(p)));
    }

    @Override
    public boolean repeats() {
        return !q.isZero();
    }

    @Override
    public double estimatedFaults(int size, int rounds, double p) {
        return MemoryExperiment.estimatedFaults(code, size, rounds, sectors().size());
    }

    @Override
    public Experiment experiment(String name, int size, int rounds, double p) {
        MemoryExperiment.DataNoise noise = (model, qubit) -> addSites(model, qubit, p);
        return Experiment.of(
                new MemoryExperiment(code.at(size), sectors()).faults(name, rounds, noise, Math.min(1, q.at(p))));
    }

    private void addSites(FaultModel.Builder model, MemoryExperiment.DataQubit qubit, double p) {
        QubitRates rates = qubit.horizontal() ? h : v;
        List<Fault> faults = ERRORS.stream()
                .filter(error -> !rates.rate(error).isZero())
                .map(error -> qubit.fault(error, Math.min(1, rates.rate(error).at(p))))
                .toList();
        if (rates.independent()) {
            faults.forEach(model::site);
        } else if (!faults.isEmpty()) {
            model.site(0, faults);
        }
    }

    /** Applies the keys that all Pauli noise shares to these rates, and refuses what cannot be swept. */
    private static NoiseModel sweepable(Setting table, CodeFamily code, QubitRates h, QubitRates v, LinearRate q) {
        boolean equal = ModelFile.equalCouplings(table);
        QubitRates vertical = code.hasVerticalQubits() ? v : h;
        boolean bitFlipsOnly = marginalises(table) || !code.sectors().contains(ErrorSector.Z);
        PauliNoiseModel pauli = bitFlipsOnly
                ? new PauliNoiseModel(code, h.marginalised(), vertical.marginalised(), q, equal)
                : new PauliNoiseModel(code, h, vertical, q, equal);
        LinearRate loss = LinearRate.read(table, "loss", LinearRate.ZERO);
        boolean heralded = table.find("heralded").filter(Setting::flag).isPresent();
        NoiseModel model = loss.isZero()
                ? pauli
                : new QubitLossNoiseModel(
                        pauli, loss, heralded, bitFlipsOnly ? List.of(ErrorSector.X) : code.sectors());
        if (model.sectors().isEmpty()) {
            throw table.error("gives the data qubits no error that its checks can see. Set a rate such as x = \"p\";"
                    + " the repetition code and marginalised Y errors ignore z.");
        }
        if (!pauli.h().dependsOnP() && !pauli.v().dependsOnP() && q.plus(loss).perP() == 0) {
            throw table.error(LinearRate.NONE_DEPENDS_ON_P);
        }
        model.valueProblem(0).ifPresent(problem -> {
            throw table.error("is impossible even at p = 0: " + problem);
        });
        return model;
    }

    private static QubitRates rates(Setting table, NoiseKind noise) {
        LinearRate third = LinearRate.P.times(1, 3);
        return switch (noise) {
            case BIT_FLIP, PHENOMENOLOGICAL -> QubitRates.exclusive(LinearRate.P, LinearRate.ZERO, LinearRate.ZERO);
            case PHASE_FLIP -> QubitRates.exclusive(LinearRate.ZERO, LinearRate.ZERO, LinearRate.P);
            case INDEPENDENT -> new QubitRates(LinearRate.P, LinearRate.ZERO, LinearRate.P, true);
            case DEPOLARIZING -> QubitRates.exclusive(third, third, third);
            case BIASED -> biased(table.get("bias", "10"));
            default -> QubitRates.exclusive(LinearRate.ZERO, LinearRate.ZERO, LinearRate.ZERO);
        };
    }

    // The bias is z / (x + y), with x = y and a total of p, so that ½ is depolarizing noise.
    private static QubitRates biased(Setting key) {
        double bias = key.number();
        if (bias < 0 || bias > 1e12) {
            throw key.error("is out of range. Give z / (x + y), from 0 to 1e12; 0.5 is depolarizing noise.");
        }
        LinearRate rare = LinearRate.P.times(1, 2 * (1 + bias));
        return QubitRates.exclusive(rare, rare, LinearRate.P.times(bias, 1 + bias));
    }

    private static QubitRates oriented(Setting table, String orientation, QubitRates both) {
        return table.find(orientation)
                .map(own ->
                        both.overriddenBy(both.independent() ? own.allowing("x", "z") : own.allowing("x", "y", "z")))
                .orElse(both);
    }
}
