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
            PlanCommand.class,
            StatusCommand.class,
            MergeCommand.class,
            SubmitCommand.class,
            DemCommand.class,
            SampleCommand.class,
            DecodeCommand.class,
            TrainCommand.class,
            ScoreCommand.class,
            ModelsCommand.class,
            ReduceCommand.class,
            ZneCommand.class,
            BenchCommand.class,
            CompletionCommand.class,
            HelpCommand.class,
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
        // The HDF5 library logs through SLF4J, which would warn that the command has no logger.
        System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
        try {
            System.exit(commandLine().execute(args));
        } catch (OutOfMemoryError e) {
            System.err.println(
                    "Java ran out of its " + (Runtime.getRuntime().maxMemory() >> 20) + " MB of memory. Use a "
                            + "smaller input or fewer --threads, or give it more, as in NISHIMORI_JAVA_OPTS=-Xmx16g.");
            System.exit(1);
        }
    }

    static CommandLine commandLine() {
        CommandLine line = new CommandLine(new Main());
        // Colours are escape sequences too, and could not be told from those in a user's text.
        return line.setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .setOut(TerminalWriter.around(line.getOut()))
                .setErr(TerminalWriter.around(line.getErr()))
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
