package nishimori.campaign.decoding;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Sweep;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.campaign.Campaign;
import nishimori.input.InputException;
import nishimori.input.Spelling;
import nishimori.model.Model;
import nishimori.report.Part;
import nishimori.report.Report;
import nishimori.report.decoding.Optimum;

/**
 * Holds counts from elsewhere against the optimum of a run. Counts do not say which circuit they are of, so models are
 * paired only where no choice is left, and the report says what was paired.
 */
final class CountReference {
    private static final String FLAG = "--reference";

    /** Another program may have computed a noise strength that a run file spells out. */
    private static final double SAME_NOISE = 1e-9;

    private final Path folder;
    private final Map<String, KnownOptimum> known = new LinkedHashMap<>();
    private final Map<String, Optimum> paired = new HashMap<>();
    private final List<String> pairings = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private record KnownOptimum(Model model, Optimum optimum) {}

    /** Refuses a folder that gives these sweeps nothing to compare with. */
    CountReference(Path folder, Optional<String> chosen, List<Sweep> sweeps) {
        this.folder = folder;
        if (!ReferenceRun.hasResults(folder)) {
            throw InputException.at(
                    FLAG, folder + " is not the output folder of a finished run. Name the --out of \"nishimori run\".");
        }
        for (Model model : Campaign.models(folder)) {
            Optimum optimum = ReferenceRun.read(folder, model, folder.toString());
            if (!optimum.thresholds().isEmpty() || !optimum.earlierRates().isEmpty()) {
                known.put(model.name(), new KnownOptimum(model, optimum));
            }
        }
        if (known.isEmpty()) {
            throw InputException.at(
                    FLAG,
                    folder + " has no optimum. Add \"optimal\" to the decoders of its run file, and run it again.");
        }
        if (chosen.isEmpty() && sweeps.stream().anyMatch(sweep -> known.containsKey(sweep.model()))) {
            sweeps.forEach(this::pairByName);
        } else {
            pair(only(sweeps), choose(chosen));
        }
        if (paired.isEmpty()) {
            throw InputException.at(FLAG, String.join(" ", warnings));
        }
    }

    Optimum optimum(Sweep sweep) {
        return paired.getOrDefault(sweep.model(), Optimum.UNKNOWN);
    }

    void describe(Report report) {
        warnings.forEach(report::warn);
        report.section(Part.ANSWER, "Reference")
                .text(String.join(" ", pairings) + " Counts do not show their circuit, so check that it is the same.");
    }

    private Sweep only(List<Sweep> sweeps) {
        if (sweeps.size() != 1) {
            List<String> names = sweeps.stream().map(Sweep::model).limit(4).toList();
            throw InputException.at(
                    FLAG,
                    "the counts are of " + sweeps.size() + " models, such as " + String.join("; ", names)
                            + ". Choose the one that " + folder + " measured with --where.");
        }
        return sweeps.get(0);
    }

    private KnownOptimum choose(Optional<String> chosen) {
        List<String> names = List.copyOf(known.keySet());
        if (chosen.isEmpty() && names.size() > 1) {
            throw InputException.at(
                    FLAG,
                    folder + " has the optimum of " + String.join(", ", names)
                            + ". Say which of them the counts are of with --reference-model.");
        }
        String name = chosen.orElse(names.get(0));
        return Optional.ofNullable(known.get(name))
                .orElseThrow(() -> InputException.at(
                        "--reference-model",
                        folder + " has no optimum of \"" + name + "\". " + Spelling.advice(name, names)));
    }

    private void pairByName(Sweep sweep) {
        KnownOptimum same = known.get(sweep.model());
        if (same == null) {
            warnings.add(sweep.model() + ": " + folder + " has no optimum of this name, so there is no gap to it.");
        } else {
            pair(sweep, same);
        }
    }

    private void pair(Sweep sweep, KnownOptimum reference) {
        List<SweepPoint> points =
                sweep.rates().stream().map(Rate::point).distinct().toList();
        List<Rate> shared = new ArrayList<>();
        Optional<String> otherRounds = Optional.empty();
        for (Rate best : reference.optimum.earlierRates()) {
            for (SweepPoint point : points) {
                SweepPoint there = best.point();
                if (point.size() != there.size() || Math.abs(point.p() - there.p()) > SAME_NOISE * there.p()) {
                    continue;
                }
                if (roundsAgree(point.rounds(), there.rounds(), reference.model)) {
                    shared.add(moved(best, point));
                } else {
                    otherRounds = Optional.of(" At size " + point.size() + " the counts have " + point.rounds()
                            + " rounds, and the reference has " + there.rounds() + ".");
                }
            }
        }
        long covered = shared.stream().map(Rate::point).distinct().count();
        if (covered == 0 || otherRounds.isPresent()) {
            warnings.add(sweep.model() + ": " + folder + " has the optimal failure rate at " + covered + " of the "
                    + points.size() + " points of the counts." + otherRounds.orElse("")
                    + " For a factor over the optimum, run \"optimal\" at the same sizes, rounds and noise strengths.");
        }
        Optimum whole = reference.optimum;
        if (covered > 0
                || whole.thresholds().stream().anyMatch(each -> each.threshold().ok())) {
            paired.put(sweep.model(), new Optimum(whole.thresholds(), shared, whole.earlierSource()));
            pairings.add(sweep.model() + " is compared with " + reference.model.name() + " in " + folder
                    + ", which shares " + covered + " of its " + points.size() + " points.");
        }
    }

    /** Rounds of 0 are unknown, or else perfect measurements, which counts give as one round. */
    private static boolean roundsAgree(int counted, int measured, Model model) {
        return counted == 0 || counted == measured || (measured == 0 && (counted == 1 || model.hasRounds()));
    }

    private static Rate moved(Rate rate, SweepPoint point) {
        return new Rate(
                point,
                rate.decoder(),
                rate.shots(),
                rate.errors(),
                rate.interval(),
                rate.diagnostics(),
                rate.optimum());
    }
}
