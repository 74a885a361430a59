package nishimori.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import nishimori.campaign.Plan;
import nishimori.campaign.RunFile;
import nishimori.campaign.RunOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "plan",
        description = "Estimate the tasks, memory, disk and time of a run, by timing a little of it. Writes nothing.",
        footer = {"", "Example:", "  nishimori plan runs/quickstart.toml --shards 4 --threads 8"})
final class PlanCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "RUN.toml", description = "The run file, or an output folder.")
    private Path source;

    @Option(names = "--out", paramLabel = "DIR", description = "An output folder whose finished tasks cost nothing.")
    private @Nullable Path out;

    @Option(names = "--threads", paramLabel = "N", description = "Threads of each shard. Default: this machine's CPUs.")
    private int threads = RunOptions.defaults().threads();

    @Option(
            names = "--shards",
            paramLabel = "N",
            description = "Shards that run side by side. Default: ${DEFAULT-VALUE}.")
    private int shards = 1;

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "Length of the calibration. Default: ${DEFAULT-VALUE}.")
    private double seconds = 10;

    @Override
    public void run() {
        Plan.Layout layout = new Plan.Layout(threads, shards, Seconds.of("--seconds", seconds));
        KeyWarnings.print(source, spec.commandLine().getErr());
        Plan plan = Plan.of(source, Optional.ofNullable(out), layout);
        if (Files.isRegularFile(source)) {
            RunFile.read(source).describeCodes().forEach(spec.commandLine().getOut()::println);
        }
        spec.commandLine().getOut().println(plan.describe(layout).stripTrailing());
    }
}
