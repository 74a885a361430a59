package nishimori.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import nishimori.campaign.Product;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
    static Stream<String> commands() {
        return Main.commandLine().getSubcommands().keySet().stream();
    }

    private static String output(String... args) {
        StringWriter out = new StringWriter();
        assertEquals(0, Main.commandLine().setOut(new PrintWriter(out, true)).execute(args));
        return out.toString();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void helpHasAnExampleThatParses(String command) {
        String help = output(command, "--help");
        List<String> examples = help.substring(help.indexOf("Example"))
                .replace("\\\n", "")
                .lines()
                .map(String::strip)
                .filter(line -> line.startsWith("nishimori " + command))
                .toList();
        assertFalse(examples.isEmpty());
        for (String example : examples) {
            Main.commandLine()
                    .parseArgs(example.replaceAll("^nishimori | +[<>|#].*", "").split(" +", -1));
        }
    }

    @Test
    void citationHasTheVersionOfTheProduct() throws IOException {
        assertEquals("nishimori " + Product.version(), output("--version").strip());
        assertTrue(Files.readAllLines(Path.of("CITATION.cff")).contains("version: " + Product.version()));
    }

    @Test
    void aCommandThatIsLoadedAloneHasTheSameHelp() {
        Main.commandLine()
                .getSubcommands()
                .forEach((name, command) -> assertEquals(
                        command.getUsageMessage(),
                        Main.commandLine(Main.neededFor(name))
                                .getSubcommands()
                                .get(name)
                                .getUsageMessage()));
    }
}
