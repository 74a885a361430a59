package nishimori.cli;

import java.nio.file.Path;
import nishimori.campaign.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "status",
        description = "Show how far a run has come, and whether it is running, dead or finished.",
        footer = {"", "Example:", "  nishimori status out/quickstart"})
final class StatusCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "The output folder.")
    private Path folder;

    @Override
    public void run() {
        Status status = Status.of(folder);
        spec.commandLine().getOut().println(folder + ": " + status.state() + "\n" + status.details());
    }
}
