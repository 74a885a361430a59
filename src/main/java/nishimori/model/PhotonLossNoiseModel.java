package nishimori.model;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import nishimori.input.InputException;
import nishimori.input.Setting;
import nishimori.model.internal.code.CodeFamily;
import nishimori.model.internal.keys.DefinitionText;
import nishimori.zne.GkpCode;
import nishimori.zne.PauliErrors;

/** A code of finite-energy GKP qubits. Each suffers pure loss and Petz recovery, twirled into a Pauli channel. */
final class PhotonLossNoiseModel implements NoiseModel {
    private final CodeFamily code;
    private final double photons;
    private final double q;
    private final Map<Double, PauliChannel> channels = new ConcurrentHashMap<>();

    private PhotonLossNoiseModel(CodeFamily code, double photons, double q) {
        this.code = code;
        this.photons = photons;
        this.q = q;
    }

    static PhotonLossNoiseModel read(Setting table, CodeFamily code) {
        ModelFile.allow(table, "code", "noise", "nbar", "q");
        Setting key = table.get("nbar", "10");
        double photons = key.number();
        try {
            GkpCode.requirePhotons(photons);
        } catch (InputException e) {
            throw new InputException(key.place() + ": " + e.getMessage(), e);
        }
        return new PhotonLossNoiseModel(
                code, photons, table.find("q").map(Setting::probability).orElse(0.0));
    }

    @Override
    public Variable variable() {
        return Variable.LOSS;
    }

    @Override
    public Optional<CodeFamily> family() {
        return Optional.of(code);
    }

    @Override
    public DefinitionText definition() {
        return new DefinitionText()
                .entry("code", code.identity())
                .choice("noise", ModelFile.NoiseKind.GKP_LOSS)
                .number("nbar", photons)
                .number("q", q);
    }

    @Override
    public Optional<String> valueProblem(double depth) {
        return Optional.empty();
    }

    @Override
    public Optional<String> whyNoSpinModel() {
        return Bulk.whyNone(code, repeats());
    }

    @Override
    public PauliNoise noise(double depth) {
        return Bulk.noise(code, channel(depth), channel(depth), q);
    }

    @Override
    public boolean repeats() {
        return q > 0;
    }

    @Override
    public double estimatedFaults(int size, int rounds, double depth) {
        return MemoryExperiment.estimatedFaults(
                code, size, rounds, code.sectors().size());
    }

    @Override
    public Experiment experiment(String name, int size, int rounds, double depth) {
        PauliChannel channel = channel(depth);
        MemoryExperiment.DataNoise noise = (model, qubit) -> model.site(0, qubit.faults(channel));
        return Experiment.of(new MemoryExperiment(code.at(size), code.sectors()).faults(name, rounds, noise, q));
    }

    private PauliChannel channel(double depth) {
        return channels.computeIfAbsent(depth, x -> {
            PauliErrors errors = GkpCode.withPhotons(photons).underLoss(x).twirled();
            PauliChannel channel = new PauliChannel(errors.x(), errors.y(), errors.z());
            return code.sectors().size() == 1 ? channel.marginalised() : channel;
        });
    }
}
