package nishimori.cli;

import java.util.List;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives each flag that is spelt as Stim does, such as {@code --out_format}, its hyphenated twin. */
final class StimFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
        for (OptionSpec option : List.copyOf(command.options())) {
            String name = option.longestName();
            if (name.contains("_") && option.names().length == 1) {
                command.remove(option);
                command.addOption(
                        option.toBuilder().names(name, name.replace('_', '-')).build());
            }
        }
        return command;
    }
}
