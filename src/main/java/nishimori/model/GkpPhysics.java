package nishimori.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import nishimori.fault.FaultModel;
import nishimori.input.Setting;
import nishimori.model.ModelFile.Noise;

/** A code of GKP qubits under Gaussian shifts of width σ, and the other channels of a {@link GkpProfile}. */
record GkpPhysics(Code code, Set<Feature> features, GkpProfile profile, Optional<LossMaps> lossMap) implements Physics {
    private static final double MAX_SIGMA = 3;
    private static final List<Feature> FLAGS = List.of(Feature.ANALOG, Feature.HERALDED, Feature.REPEATED);

    enum Feature {
        /** Both quadratures and the profile count. Otherwise there are only the bit flips of the shift. */
        NATIVE,
        /** The decoder is told each shift's remainder. */
        ANALOG,
        /** The decoder is told which qubits were lost. */
        HERALDED,
        /** Rounds are repeated, as they must be where measurements flip. */
        REPEATED
    }

    static GkpPhysics read(Setting table, Code code, Noise noise) {
        if (noise != Noise.GKP_NATIVE) {
            ModelFile.allow(table, "code", "noise");
            Set<Feature> features = noise == Noise.GKP_ANALOG ? Set.of(Feature.ANALOG) : Set.of();
            return new GkpPhysics(code, features, GkpProfile.NONE, Optional.empty());
        }
        List<String> keys = new ArrayList<>(GkpProfile.CHANNELS);
        keys.addAll(List.of("code", "noise", "loss_map", "analog", "heralded", "repeated"));
        ModelFile.allow(table, keys.toArray(String[]::new));
        Set<Feature> features = EnumSet.of(Feature.NATIVE);
        for (Feature feature : FLAGS) {
            table.find(Definition.word(feature)).filter(Setting::flag).ifPresent(key -> features.add(feature));
        }
        GkpProfile profile = GkpProfile.read(table);
        if (profile.measurement() > 0) {
            table.find("repeated").filter(key -> !key.flag()).ifPresent(key -> {
                throw key.error("needs perfect measurements. Add measurement = 0.");
            });
            features.add(Feature.REPEATED);
        }
        Optional<LossMaps> map = table.find("loss_map").map(key -> new LossMaps(FilePattern.read(key, "size"), code));
        return new GkpPhysics(code, features, map.isPresent() ? profile.with("loss", 0) : profile, map);
    }

    @Override
    public Variable variable() {
        return Variable.SIGMA;
    }

    @Override
    public Definition definition() {
        return lossMap.map(map -> keys().text("loss_map", map.pattern().toString()))
                .orElseGet(this::keys);
    }

    @Override
    public String identity() {
        return (lossMap.isPresent() ? keys().text("loss_map", "") : keys()).inline();
    }

    @Override
    public String identity(int size, double sigma) {
        return lossMap.map(map -> keys().text("loss_map", map.digest(size)).inline())
                .orElseGet(this::identity);
    }

    @Override
    public Optional<Path> file(int size, double sigma) {
        return lossMap.map(map -> map.file(size));
    }

    @Override
    public Optional<String> valueProblem(double sigma) {
        return sigma <= MAX_SIGMA
                ? Optional.empty()
                : Optional.of(
                        "nothing is left of a qubit. Keep sigma within 3; for decibels, use the key squeezing_db.");
    }

    @Override
    public Optional<String> sizeProblem(int size, double sigma) {
        if (lossMap.isPresent()) {
            loss(size); // A bad map is refused at its own line.
        }
        return Optional.empty();
    }

    @Override
    public Optional<String> whyNoSpinModel() {
        if (lossMap.isPresent()) {
            return Optional.of("its loss map gives each qubit its own couplings");
        }
        if (hasSideInformation()) {
            return Optional.of("its " + (has(Feature.ANALOG) ? "analog remainders" : "loss heralds")
                    + " give each shot its own couplings");
        }
        return code.whyNoSpinModel(profile.measurement() > 0);
    }

    @Override
    public PauliNoise noise(double sigma) {
        PauliChannel channel = channel(flipRate(sigma), profile.loss());
        return code.bulkNoise(channel, channel, profile.measurement());
    }

    @Override
    public boolean hasSideInformation() {
        return has(Feature.ANALOG) || (has(Feature.HERALDED) && hasLoss());
    }

    @Override
    public boolean repeats() {
        return has(Feature.REPEATED);
    }

    @Override
    public List<String> channels() {
        return has(Feature.NATIVE) ? GkpProfile.CHANNELS : List.of();
    }

    // Rounds stay repeated at a measurement error rate of 0, or the first step of an ablation would change two things.
    @Override
    public Physics withChannel(String channel, double probability) {
        Set<Feature> kept = EnumSet.copyOf(features);
        if (channel.equals("measurement")) {
            kept.add(Feature.REPEATED);
        }
        return new GkpPhysics(
                code, kept, profile.with(channel, probability), channel.equals("loss") ? Optional.empty() : lossMap);
    }

    @Override
    public double estimatedFaults(int size, int rounds, double sigma) {
        return Memory.estimatedFaults(code, size, rounds, sectors().size());
    }

    @Override
    public Experiment experiment(String name, int size, int rounds, double sigma) {
        double[] loss = loss(size);
        double flip = flipRate(sigma);
        Memory.DataNoise noise = (model, qubit) -> {
            if (correlatesSectors()) {
                model.site(0, qubit.faults(channel(flip, loss[qubit.index()])));
            } else {
                sectors()
                        .forEach(sector ->
                                model.site(qubit.fault(sector.error(), marginal(flip, loss[qubit.index()]))));
            }
        };
        FaultModel faults = new Memory(code, size, sectors()).faults(name, rounds, noise, profile.measurement());
        return hasSideInformation()
                ? new Experiment(faults, () -> new GkpSampler(this, faults, sigma, loss, rounds))
                : Experiment.of(faults);
    }

    boolean has(Feature feature) {
        return features.contains(feature);
    }

    List<Sector> sectors() {
        return has(Feature.NATIVE) ? code.sectors() : List.of(Sector.X);
    }

    /** Whether a qubit is one site with the faults X, Y and Z. Only a loss that nobody sees ties its bits together. */
    boolean correlatesSectors() {
        return sectors().size() == 2 && hasLoss() && !has(Feature.HERALDED);
    }

    /** The probability that a bit flips, unless its qubit is lost. */
    double flipRate(double sigma) {
        return GkpProfile.exactlyOne(new GaussianShift(sigma).flipRate(), profile.toggle());
    }

    static double marginal(double flip, double loss) {
        return (1 - loss) * flip + loss / 2;
    }

    /** The probability of one of the four outcomes of two bits, which is {@code kept} unless their qubit is lost. */
    static double joint(double kept, double loss) {
        return (1 - loss) * kept + loss / 4;
    }

    private PauliChannel channel(double flip, double loss) {
        if (sectors().size() == 1) {
            return PauliChannel.bitFlip(marginal(flip, loss));
        }
        double one = joint(flip * (1 - flip), loss);
        return new PauliChannel(one, joint(flip * flip, loss), one);
    }

    private boolean hasLoss() {
        return lossMap.isPresent() || profile.loss() > 0;
    }

    private double[] loss(int size) {
        if (lossMap.isPresent()) {
            return lossMap.get().values(size);
        }
        double[] uniform = new double[Math.toIntExact(code.qubitCount(size))];
        Arrays.fill(uniform, profile.loss());
        return uniform;
    }

    private Definition keys() {
        Definition keys = new Definition().choice("code", code);
        if (!has(Feature.NATIVE)) {
            return keys.choice("noise", has(Feature.ANALOG) ? Noise.GKP_ANALOG : Noise.GKP_HYBRID);
        }
        keys.choice("noise", Noise.GKP_NATIVE);
        GkpProfile.CHANNELS.forEach(channel -> keys.number(channel, profile.of(channel)));
        FLAGS.forEach(flag -> keys.entry(Definition.word(flag), Boolean.toString(has(flag))));
        return keys;
    }
}
