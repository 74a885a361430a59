package nishimori.cli;

import java.io.PrintWriter;
import nishimori.model.Model;
import nishimori.model.Models;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "models",
        description = "List the built-in models, or print one as a model file.",
        footer = {"", "Examples:", "  nishimori models", "  nishimori models rcpgm > mine.toml"})
final class ModelsCommand implements Runnable {
    @Parameters(
            arity = "0..1",
            paramLabel = "MODEL",
            description = "A built-in model, whose file is printed; or a model file, which is checked and printed"
                    + " with every rate written out.")
    private @Nullable String model;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        if (model == null) {
            list(out);
        } else {
            Model named = Models.named(model);
            KeyWarnings.print(named.warnings(), spec.commandLine().getErr());
            out.print(Models.builtInNames().contains(model) ? Models.builtInText(model) : named.definition());
        }
        out.flush();
    }

    private static void list(PrintWriter out) {
        String row = "%-24s %-6s %-10s %s%n";
        out.printf(row, "name", "swept", "tempering", "description");
        for (String name : Models.builtInNames()) {
            Model builtIn = Models.builtIn(name);
            String tempering = builtIn.whyNoSpinModel().isEmpty() ? "yes" : "no";
            out.printf(row, name, builtIn.variable().key(), tempering, builtIn.description());
        }
    }
}
