package nishimori.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import nishimori.campaign.CampaignException;
import nishimori.campaign.Product;
import nishimori.input.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code nishimori} command. Exit codes: 0 done, 2 bad input, 1 anything else. */
@Command(
        name = "nishimori",
        description = "Optimal error-correction thresholds, and how far below them a decoder is.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        footer = {"", "Example:", "  nishimori run runs/quickstart.toml"},
        subcommands = {
            RunCommand.class,
            AnalyzeCommand.class,
            DemCommand.class,
            SampleCommand.class,
            DecodeCommand.class,
            ModelsCommand.class,
            ReduceCommand.class,
            ZneCommand.class,
            CommandLine.HelpCommand.class,
        })
public final class Main {
    private Main() {}

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"nishimori " + Product.version()};
        }
    }

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (failure instanceof InputException) {
                        command.getErr().println(failure.getMessage());
                        return 2;
                    }
                    if (failure instanceof IOException
                            || failure instanceof UncheckedIOException
                            || failure instanceof CampaignException) {
                        command.getErr().println(failure.getMessage());
                        return 1;
                    }
                    throw failure;
                });
    }
}
