package nishimori.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import nishimori.campaign.Campaign;
import nishimori.campaign.decoding.CountFiles;
import nishimori.input.InputException;
import nishimori.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "analyze",
        description = "Estimate thresholds and write the report, from a run's folder or from sinter or LiDMaS+ counts.",
        footer = {"", "Example:", "  nishimori analyze stats.csv --out out/stats"})
final class AnalyzeCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "1..*", paramLabel = "DIR|FILE", description = "One output folder, or CSV files.")
    private List<Path> sources;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where to write. Default: the folder itself, or out/FILE for the first file.")
    private @Nullable Path out;

    @Option(
            names = {"--size-key", "--size_key"},
            paramLabel = "KEY",
            description = "The key of the size in sinter's metadata. Default: d, distance, size or L.")
    private @Nullable String sizeKey;

    @Option(
            names = {"--noise-key", "--noise_key"},
            paramLabel = "KEY",
            description = "The key of the noise strength in sinter's metadata. Default: p, noise, sigma and the like.")
    private @Nullable String noiseKey;

    @Override
    public void run() {
        Path folder;
        Report report;
        if (sources.stream().noneMatch(Files::isDirectory)) {
            CountFiles counts = new CountFiles(
                    sources, new CountFiles.Keys(Optional.ofNullable(sizeKey), Optional.ofNullable(noiseKey)));
            folder = out != null ? out : counts.defaultFolder();
            report = counts.analyze(folder);
        } else if (sources.size() == 1) {
            folder = out != null ? out : sources.get(0);
            report = Campaign.analyze(sources.get(0), folder);
        } else {
            throw new InputException("analyze takes one folder, or any number of CSV files. Join the folders of one run"
                    + " with \"nishimori merge\"; for different runs, name their stats.csv files.");
        }
        RunCommand.print(report, folder, spec.commandLine().getOut());
    }
}
