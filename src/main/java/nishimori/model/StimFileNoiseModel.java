package nishimori.model;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import nishimori.fault.FaultModel;
import nishimori.input.InputException;
import nishimori.input.Setting;
import nishimori.model.internal.files.FilePattern;
import nishimori.model.internal.keys.DefinitionText;
import nishimori.stim.Circuit;
import nishimori.stim.DemFile;

/** The user's own circuits or detector error models: one file for each size and p. */
final class StimFileNoiseModel implements NoiseModel {
    /** Typical of surface codes. A circuit's faults are not known until it is analysed. */
    private static final double FAULTS_PER_DETECTOR = 25;

    private record SizeAndRate(int size, double p) {}

    private final FilePattern pattern;
    private final Map<SizeAndRate, Path> files = new ConcurrentHashMap<>();
    private final Map<Path, SizeAndRate> owners = new ConcurrentHashMap<>();
    private final Map<Path, String> digests = new ConcurrentHashMap<>();
    private final Map<Path, Double> faultCounts = new ConcurrentHashMap<>();

    StimFileNoiseModel(Setting key) {
        if (!isPattern(key.text())) {
            throw key.error("does not end in .stim or .dem. Give a pattern such as \"d{size}_p{p}.stim\".");
        }
        pattern = FilePattern.read(key, "size", "p");
    }

    static boolean isPattern(String path) {
        return isCircuit(path) || path.toLowerCase(Locale.ROOT).endsWith(".dem");
    }

    @Override
    public DefinitionText definition() {
        return new DefinitionText().text("files", pattern.toString());
    }

    @Override
    public String identity() {
        return new DefinitionText().text("files", "").inline();
    }

    @Override
    public String identity(int size, double p) {
        return new DefinitionText()
                .text("files", digests.computeIfAbsent(path(size, p), FilePattern::digest))
                .inline();
    }

    @Override
    public Optional<Path> file(int size, double p) {
        return Optional.of(path(size, p));
    }

    @Override
    public Optional<String> valueProblem(double p) {
        return Optional.empty();
    }

    @Override
    public Optional<String> sizeProblem(int size, double p) {
        Path file = path(size, p);
        if (!Files.exists(file)) {
            return Optional.of("there is no file " + file + ". Each size and p needs one: add it, or drop that point.");
        }
        SizeAndRate point = new SizeAndRate(size, p);
        if (!owners.computeIfAbsent(file, unused -> point).equals(point)) {
            return Optional.of(file + " would serve more than one point. Put {size} and {p} in the path, as in"
                    + " \"d{size}_p{p}.stim\", or give a single size and p.");
        }
        return Optional.empty();
    }

    @Override
    public Optional<String> whyNoSpinModel() {
        return Optional.of("a Stim file has no lattice of spins");
    }

    @Override
    public boolean repeats() {
        return false;
    }

    @Override
    public double estimatedFaults(int size, int rounds, double p) {
        return faultCounts.computeIfAbsent(path(size, p), StimFileNoiseModel::countFaults);
    }

    @Override
    public Experiment experiment(String name, int size, int rounds, double p) {
        Path file = path(size, p);
        FaultModel model = isCircuit(file.toString()) ? Circuit.read(file).faultModel() : DemFile.read(file);
        // Results are filed under the first digest.
        if (digests.containsKey(file) && !FilePattern.digest(file).equals(digests.get(file))) {
            throw InputException.at(
                    file.toString(),
                    "has changed since the run began. Give the output folder, which holds a copy, to \"nishimori run\","
                            + " or start again with another --out.");
        }
        return Experiment.of(model);
    }

    private Path path(int size, double p) {
        return files.computeIfAbsent(new SizeAndRate(size, p), point -> pattern.at(size, p));
    }

    private static double countFaults(Path file) {
        if (isCircuit(file.toString())) {
            Circuit circuit = Circuit.read(file);
            requireObservable(file, circuit.observables(), "Declare one with OBSERVABLE_INCLUDE.");
            return FAULTS_PER_DETECTOR * circuit.detectors();
        }
        FaultModel model = DemFile.read(file);
        requireObservable(file, model.observables(), "Mark the errors that flip one with L0.");
        return model.faults();
    }

    private static void requireObservable(Path file, int observables, String remedy) {
        if (observables == 0) {
            throw InputException.at(file.toString(), "there is no observable, so no decoder could fail. " + remedy);
        }
    }

    private static boolean isCircuit(String path) {
        return path.toLowerCase(Locale.ROOT).endsWith(".stim");
    }
}
