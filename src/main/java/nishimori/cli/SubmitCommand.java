package nishimori.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import nishimori.campaign.JobOptions;
import nishimori.campaign.Submission;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "submit",
        description =
                "Run on Slurm, as a job array followed by the analysis. Submitting again runs only what is missing.",
        footer = {"", "Example:", "  nishimori submit runs/quickstart.toml --shards 4 --cpus 8 --time 1:00:00"})
final class SubmitCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "RUN.toml", description = "The run file, or an output folder to resume.")
    private Path source;

    @Option(names = "--out", paramLabel = "DIR", description = "A folder that all nodes share. Default: out/RUN.")
    private @Nullable Path out;

    @Option(names = "--shards", paramLabel = "N", description = "Jobs in the array. Default: one per hour of work.")
    private @Nullable Integer shards;

    @Option(
            names = {"--cpus", "--cpus-per-task"},
            paramLabel = "N",
            description = "CPUs of each job. Default: ${DEFAULT-VALUE}.")
    private int cpus = 1;

    @Option(
            names = "--throttle",
            paramLabel = "N",
            description = "The most shards that run at once. Default: no limit.")
    private @Nullable Integer throttle;

    @Option(names = "--partition", paramLabel = "NAME", description = "Passed on to Slurm.")
    private @Nullable String partition;

    @Option(names = "--account", paramLabel = "NAME", description = "Passed on to Slurm.")
    private @Nullable String account;

    @Option(names = "--time", paramLabel = "TIME", description = "Time limit of each job, such as 4:00:00.")
    private @Nullable String time;

    @Option(
            names = {"--mem", "--memory"},
            paramLabel = "SIZE",
            description = "Memory of each job, such as 4G.")
    private @Nullable String memory;

    @Option(
            names = "--sbatch",
            paramLabel = "OPTION",
            description = "Any other option, such as --sbatch=--qos=long. Repeatable.")
    private List<String> extra = new ArrayList<>();

    @Option(names = "--dry-run", description = "Print the job scripts, and submit and write nothing.")
    private boolean dryRun;

    @Override
    public void run() {
        JobOptions options = new JobOptions(
                Optional.ofNullable(shards),
                cpus,
                Optional.ofNullable(partition),
                Optional.ofNullable(account),
                Optional.ofNullable(time),
                Optional.ofNullable(memory),
                extra,
                Optional.ofNullable(throttle));
        Submission submission = Submission.of(source, Optional.ofNullable(out), options);
        KeyWarnings.print(source, spec.commandLine().getErr());
        spec.commandLine().getOut().println(dryRun ? submission.scripts().stripTrailing() : submission.submit());
    }
}
