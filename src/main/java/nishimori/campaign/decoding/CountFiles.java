package nishimori.campaign.decoding;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import nishimori.analysis.decoding.Sweep;
import nishimori.campaign.Output;
import nishimori.campaign.decoding.internal.counts.ImportedCounts;
import nishimori.random.Seed;
import nishimori.report.Part;
import nishimori.report.Report;
import nishimori.report.decoding.Optimum;

/** Counts that sinter or LiDMaS+ wrote, and their analysis. */
public final class CountFiles {
    private final ImportedCounts counts;

    /** The keys of sinter's metadata that hold the size and the noise strength, where they are not the usual ones. */
    public record Keys(Optional<String> size, Optional<String> noise) {
        public static final Keys USUAL = new Keys(Optional.empty(), Optional.empty());
    }

    /** Reads the files. A file that is named twice counts once. */
    public CountFiles(List<Path> paths, Keys keys) {
        counts = new ImportedCounts(paths, keys.size(), keys.noise());
    }

    List<Sweep> sweeps() {
        return counts.sweeps();
    }

    /** Where the results go unless the user says otherwise. */
    public Path defaultFolder() {
        return Path.of("out", ImportedCounts.stem(counts.files().get(0)));
    }

    /** Writes an output folder with the thresholds, comparisons and figures of these counts. */
    public Report analyze(Path folder) {
        return Output.writeAnalysis(folder, "Thresholds from " + counts.names(), counts.files(), out -> {
            counts.warnings().forEach(out.report()::warn);
            SweepOutput output = new SweepOutput(out, Seed.of(0));
            counts.sweeps().forEach(sweep -> output.add(sweep, Optimum.UNKNOWN, row -> true));
            output.finish(counts.stats());
            out.report()
                    .section(Part.SETTINGS, "Source")
                    .text("The counts are from " + counts.names()
                            + ". They do not say which shots failed, so decoders are"
                            + " compared as if each had had shots of its own.");
        });
    }
}
