package nishimori.campaign.decoding;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import nishimori.analysis.Threshold;
import nishimori.analysis.decoding.OptimalThreshold;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.thermo.OptimalThresholds;
import nishimori.campaign.Campaign;
import nishimori.campaign.RunFile;
import nishimori.campaign.decoding.internal.counts.RatesFile;
import nishimori.input.CsvTable;
import nishimori.input.Setting;
import nishimori.model.Model;
import nishimori.report.decoding.Optimum;

/** The output folder that a run file names as its {@code reference}, and what it knows of each model's optimum. */
final class ReferenceRun {
    private static final String THRESHOLDS = "thresholds.csv";
    private static final String RATES = "rates.csv";

    private final Path folder;
    private final Map<String, Optimum> known = new HashMap<>();

    /** Refuses a folder that has nothing to say on any of the models, or that has other physics under their names. */
    ReferenceRun(Setting setting, RunFile run) {
        List<Model> models = run.models();
        folder = setting.path();
        if (!hasResults(folder)) {
            throw setting.error("is not the output folder of a finished run: " + folder + " lacks its " + THRESHOLDS
                    + " or campaign.json. Paths start at this file's folder.");
        }
        Campaign.otherFile(folder, run).ifPresent(file -> {
            throw setting.error("holds other physics: " + file + " differs there. Name a run of the same files.");
        });
        Optional<String> otherRounds = Campaign.otherRounds(folder, run);
        Map<String, String> identities = Campaign.modelIdentities(folder);
        for (Model model : models) {
            String held = identities.get(model.name());
            if (held != null && !held.equals(model.identity())) {
                throw setting.error("holds other physics under the name " + model.name() + ": " + held + " there, and "
                        + model.identity() + " here. Name a run of the same model.");
            }
            boolean repeats = model.rounds(1) != model.rounds(2);
            String caveat = otherRounds
                    .filter(rounds -> repeats)
                    .map(rounds -> " (where rounds = " + rounds + ")")
                    .orElse("");
            Optimum optimum = read(folder, model, setting.text() + caveat);
            if (!optimum.thresholds().isEmpty()) {
                known.put(model.name(), optimum);
            }
        }
        if (known.isEmpty()) {
            throw setting.error("has no result of tempering, optimal or exact for "
                    + String.join(" or ", models.stream().map(Model::name).toList()) + ". Its models are "
                    + String.join(", ", identities.keySet()) + ". Name a run that has one.");
        }
    }

    Path folder() {
        return folder;
    }

    List<Path> files() {
        return Stream.of("campaign.json", THRESHOLDS, RATES)
                .map(folder::resolve)
                .filter(Files::exists)
                .toList();
    }

    Optimum optimum(Model model) {
        return known.getOrDefault(model.name(), Optimum.UNKNOWN);
    }

    /** Tempering with equal couplings describes another spin model than that of the best decoder. */
    static Predicate<Threshold> aboutDecoding(Model model) {
        return row -> !(model.equalCouplings() && row.method().equals(OptimalThresholds.METHOD));
    }

    /** Whether a folder has the tables that {@link #read} needs. */
    static boolean hasResults(Path folder) {
        return Campaign.isFolder(folder) && Files.exists(folder.resolve(THRESHOLDS));
    }

    /** What a folder knows of a model's optimum; {@code source} is what a report calls the folder. */
    static Optimum read(Path folder, Model model, String source) {
        List<Threshold> thresholds = rows(folder.resolve(THRESHOLDS), "method", model.name())
                .map(row -> threshold(model.name(), row))
                .filter(aboutDecoding(model))
                .toList();
        List<Rate> rates = Files.exists(folder.resolve(RATES))
                ? rows(folder.resolve(RATES), "decoder", model.name())
                        .map(RatesFile::readOptimum)
                        .toList()
                : List.of();
        return new Optimum(OptimalThreshold.among(thresholds, source), rates, source);
    }

    // A name that a spreadsheet would take for a formula was written with an apostrophe before it.
    private static Stream<CsvTable.Row> rows(Path file, String method, String model) {
        return CsvTable.read(file, "model", method).rows().stream()
                .filter(row ->
                        List.of(model, "'" + model).contains(row.get("model").text()))
                .filter(row -> OptimalThreshold.isOptimal(row.get(method).text()));
    }

    private static Threshold threshold(String model, CsvTable.Row row) {
        String method = row.get("method").text();
        String estimator = row.get("estimator").text();
        String status = row.get("status").text();
        if (!status.equalsIgnoreCase(Threshold.OK)) {
            return Threshold.none(model, method, estimator, status);
        }
        double value = row.get("threshold").number();
        double low = row.get("low").number();
        double high = row.get("high").number();
        if (value < low || value > high) {
            throw row.error(
                    "the threshold lies outside its interval. \"nishimori analyze\" on its folder rewrites the file.");
        }
        return Threshold.of(model, method, estimator, value, low, high);
    }
}
