package nishimori.cli;

import java.io.PrintWriter;
import nishimori.decode.Decoders;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "decoders",
        description = "List the decoders, one a line: the built-in ones, and those on NISHIMORI_CLASSPATH.",
        footer = {"", "Example:", "  nishimori decoders"})
final class DecodersCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        PrintWriter out = spec.commandLine().getOut();
        Decoders.names().forEach(out::println);
        out.flush();
    }
}
