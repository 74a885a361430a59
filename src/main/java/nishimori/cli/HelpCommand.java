package nishimori.cli;

import nishimori.input.InputException;
import nishimori.input.Spelling;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "help",
        description = "Show the flags of a command, with an example.",
        footer = {"", "Example:", "  nishimori help run"})
final class HelpCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "COMMAND", arity = "0..1", description = "Without one, list them all.")
    private @Nullable String name;

    @Override
    public void run() {
        CommandLine root = spec.root().commandLine();
        CommandLine command = name == null ? root : root.getSubcommands().get(name);
        if (command == null) {
            throw new InputException("\"" + name + "\" is not a command. "
                    + Spelling.advice(
                            String.valueOf(name), root.getSubcommands().keySet()));
        }
        command.usage(spec.commandLine().getOut());
    }
}
