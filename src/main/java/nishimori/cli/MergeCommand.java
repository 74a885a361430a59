package nishimori.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import nishimori.campaign.Merge;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "merge",
        description =
                "Join the folders of shards and write the results. If tasks are missing, name them and exit with 1.",
        footer = {"", "Example:", "  nishimori merge out/part1 out/part2 --out out/whole"})
final class MergeCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", arity = "1..*", description = "Output folders of the same run.")
    private List<Path> folders;

    @Option(names = "--out", paramLabel = "DIR", required = true, description = "A new folder, or one of the others.")
    private Path out;

    @Override
    public Integer call() {
        Merge merge = Merge.of(folders, out);
        spec.commandLine().getErr().println(merge.summary());
        merge.report()
                .ifPresent(report ->
                        RunCommand.print(report, out, spec.commandLine().getOut()));
        return merge.report().isPresent() ? 0 : 1;
    }
}
