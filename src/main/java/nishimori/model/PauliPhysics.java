package nishimori.model;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;

/** A code whose data qubits suffer Pauli errors, and whose measurements flip with the rate q. */
record PauliPhysics(Code code, QubitRates h, QubitRates v, Rate q, boolean equalCouplings) implements Physics {
    private static final List<Pauli> ERRORS = List.of(Pauli.X, Pauli.Y, Pauli.Z);

    /** The sectors that some error touches. The others are dropped. */
    List<Sector> sectors() {
        return Arrays.stream(Sector.values())
                .filter(sector -> h.touches(sector) || v.touches(sector))
                .toList();
    }

    @Override
    public Definition definition() {
        Definition keys = new Definition()
                .choice("code", code)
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
        return code.whyNoSpinModel(repeats());
    }

    @Override
    public PauliNoise noise(double p) {
        return code.bulkNoise(h.at(p), v.at(p), Math.min(1, q.at(p)));
    }

    @Override
    public boolean repeats() {
        return !q.isZero();
    }

    @Override
    public double estimatedFaults(int size, int rounds, double p) {
        return Memory.estimatedFaults(code, size, rounds, sectors().size());
    }

    @Override
    public Experiment experiment(String name, int size, int rounds, double p) {
        Memory.DataNoise noise = (model, qubit) -> addSites(model, qubit, p);
        return Experiment.of(new Memory(code, size, sectors()).faults(name, rounds, noise, Math.min(1, q.at(p))));
    }

    private void addSites(FaultModel.Builder model, Memory.Qubit qubit, double p) {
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
}
