package nishimori.cli;

import java.util.List;
import nishimori.stim.ShotFormat;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Gives each flag that is spelt as Stim does, such as {@code --out_format}, its hyphenated twin. A flag that names a
 * format of shots also gets its converter and its help.
 */
final class StimFlags implements IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
        for (OptionSpec option : List.copyOf(command.options())) {
            String name = option.longestName();
            if (name.contains("_") && option.names().length == 1) {
                OptionSpec.Builder completed = option.toBuilder().names(name, name.replace('_', '-'));
                if (option.type() == ShotFormat.class) {
                    completed
                            .converters(new ShotFormatConverter())
                            .paramLabel("FORMAT")
                            .description(ShotFormatConverter.CHOICES);
                }
                command.remove(option);
                command.addOption(completed.build());
            }
        }
        return command;
    }
}
