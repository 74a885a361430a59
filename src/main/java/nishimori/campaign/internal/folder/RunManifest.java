package nishimori.campaign.internal.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import nishimori.input.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The file {@code campaign.json}: all that is needed to open a folder again, wherever it has been moved.
 *
 * @param physics that of every run so far in this folder
 * @param runFile the name of the latest run file; its absolute path if it refers to files in {@link InputArchive}
 * @param runText that file as it was written
 * @param models the definitions of its models
 * @param inputArchive the name of its {@link InputArchive}, unless that is the folder's first
 */
public record RunManifest(
        int formatVersion,
        Map<String, String> physics,
        String runFile,
        String runText,
        List<String> models,
        @Nullable String inputArchive) {
    public static final int FORMAT = 1;
    public static final String NAME = "campaign.json";

    /** The start of a model's key in the physics. */
    public static final String MODEL = "model ";

    /** That of the key of one point's circuit or error model. */
    public static final String FILE = "the file of ";

    public static final String ROUNDS = "rounds";

    /** The manifest of a folder, if it has one. */
    public static Optional<RunManifest> find(Path folder) {
        Path file = folder.resolve(NAME);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        Optional<RunManifest> manifest = JsonFile.read(file, RunManifest.class);
        if (manifest.isPresent() && manifest.get().formatVersion > FORMAT) {
            throw InputException.at(file.toString(), "was written by a newer nishimori. Upgrade to open this folder.");
        }
        return Optional.of(manifest.filter(RunManifest::isWhole)
                .orElseThrow(() -> InputException.at(
                        file.toString(),
                        "is damaged. Delete this one file and repeat the command that made the folder, with the run "
                                + "file unchanged; the finished tasks will be reused.")));
    }

    public static RunManifest read(Path folder) {
        return find(folder)
                .orElseThrow(() -> InputException.at(
                        folder.toString(),
                        (Files.exists(folder)
                                        ? "is not the output folder of a run: it has no " + NAME
                                        : "no such folder")
                                + ". Name the folder that \"nishimori run\" wrote."));
    }

    public void write(Path folder) {
        JsonFile.write(folder.resolve(NAME), this);
    }

    /** This manifest with the physics of an {@code earlier} one added, or a refusal if the two disagree. */
    public RunManifest extending(RunManifest earlier, Path folder, String remedy) {
        for (Map.Entry<String, String> entry : physics.entrySet()) {
            String held = earlier.physics.get(entry.getKey());
            if (held != null && !held.equals(entry.getValue())) {
                throw differs(folder, entry.getKey() + " is " + held + " there, not " + entry.getValue(), remedy);
            }
        }
        if (modelNames().stream().noneMatch(earlier.modelNames()::contains)) {
            throw differs(
                    folder,
                    "the model is " + String.join(", ", earlier.modelNames()) + " there, not "
                            + String.join(", ", modelNames()),
                    remedy);
        }
        Map<String, String> both = new TreeMap<>(earlier.physics);
        both.putAll(physics);
        return new RunManifest(FORMAT, both, runFile, runText, models, earlier.inputArchive);
    }

    public RunManifest withInputArchive(@Nullable String name) {
        return new RunManifest(formatVersion, physics, runFile, runText, models, name);
    }

    /** Whether both describe one run. A job that reopens the folder may spell the run file's place otherwise. */
    public boolean isSameRun(RunManifest other) {
        return physics.equals(other.physics) && runText.equals(other.runText) && models.equals(other.models);
    }

    private List<String> modelNames() {
        return physics.keySet().stream()
                .filter(key -> key.startsWith(MODEL))
                .map(key -> key.substring(MODEL.length()))
                .toList();
    }

    // Gson leaves a missing field null.
    private boolean isWhole() {
        return Stream.of(physics, runFile, runText, models).allMatch(field -> field != null);
    }

    private static InputException differs(Path folder, String difference, String remedy) {
        return InputException.at(
                folder.toString(), "holds different physics: " + difference + ". Nothing was changed. " + remedy);
    }
}
