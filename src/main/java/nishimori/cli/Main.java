package nishimori.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import nishimori.campaign.CampaignException;
import nishimori.campaign.Product;
import nishimori.input.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ScopeType;

/** The {@code nishimori} command. Exit codes: 0 done, 2 bad input, 1 anything else. */
@Command(
        name = "nishimori",
        description = "Optimal error-correction thresholds, and how far below them a decoder is.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        footer = {"", "Example:", "  nishimori run runs/quickstart.toml"})
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            OptimumCommand.class,
            AnalyzeCommand.class,
            PlanCommand.class,
            StatusCommand.class,
            MergeCommand.class,
            SubmitCommand.class,
            DemCommand.class,
            SampleCommand.class,
            DecodeCommand.class,
            ServeCommand.class,
            TrainCommand.class,
            ScoreCommand.class,
            ModelsCommand.class,
            DecodersCommand.class,
            ReduceCommand.class,
            ZneCommand.class,
            BenchCommand.class,
            CompletionCommand.class,
            HelpCommand.class);

    /** The commands that describe all the others. */
    private static final List<Class<?>> OVERVIEWS = List.of(CompletionCommand.class, HelpCommand.class);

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
        Optional.ofNullable(Long.getLong("nishimori.client")).ifPresent(Main::exitWith);
        try {
            System.exit(commandLine(neededFor(args)).execute(args));
        } catch (OutOfMemoryError e) {
            System.err.println(
                    "Java ran out of its " + (Runtime.getRuntime().maxMemory() >> 20) + " MB of memory. Use a "
                            + "smaller input or fewer --threads, or give it more, as in NISHIMORI_JAVA_OPTS=-Xmx16g.");
            System.exit(1);
        }
    }

    /** A client that is killed cannot stop us, so its end counts as a signal: work is saved, and the process exits. */
    @SuppressWarnings("FutureReturnValueIgnored") // exiting does not fail
    private static void exitWith(long client) {
        ProcessHandle.of(client).ifPresent(process -> process.onExit().thenRun(() -> System.exit(1)));
    }

    static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    /** Describing every command's flags takes longer than many a command does, so one that is named goes alone. */
    static List<Class<?>> neededFor(String... args) {
        for (Class<?> command : COMMANDS) {
            if (args.length > 0 && !OVERVIEWS.contains(command) && name(command).equals(args[0])) {
                return List.of(command);
            }
        }
        return COMMANDS;
    }

    private static String name(Class<?> command) {
        return command.getAnnotation(Command.class).name();
    }

    static CommandLine commandLine(List<Class<?>> commands) {
        // Model transformers reach only the commands that are there when the root's command line is made.
        CommandSpec root = CommandSpec.forAnnotatedObject(new Main());
        commands.forEach(command -> root.addSubcommand(name(command), CommandSpec.forAnnotatedObject(command)));
        CommandLine line = new CommandLine(root);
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
