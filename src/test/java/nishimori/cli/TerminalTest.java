package nishimori.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TerminalTest {
    @TempDir
    Path folder;

    @Test
    void controlCharactersAreShownAndOtherTextIsLeft() {
        StringWriter screen = new StringWriter();
        PrintWriter writer = TerminalWriter.around(screen);
        writer.print("\r[##] σ\tnaïve\n");
        writer.print("a\033[2J\7\b\177" + (char) 0x9b + (char) 0x202e);
        assertEquals("\r[##] σ\tnaïve\na\\u001b[2J\\u0007\\u0008\\u007f\\u009b\\u202e", screen.toString());
    }

    @Test
    void noCommandPassesOnAnEscapeSequence() throws IOException {
        Path run = Files.writeString(folder.resolve("run.toml"), "model = \"a\\u001b[2J\"\n");
        Path model = Files.writeString(folder.resolve("m.toml"), "noise = 'bit-flip'\n\"a\\u001b[2J\" = 1\n");
        assertEscaped("run", run.toString());
        assertEscaped("reduce", "--model", model.toString());
        assertEscaped("run", "scan.toml", "--a\033[2J");
    }

    private static void assertEscaped(String... arguments) {
        PrintStream realErr = System.err;
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try {
            System.setErr(new PrintStream(err, true, UTF_8));
            assertEquals(2, Main.commandLine().execute(arguments));
        } finally {
            System.setErr(realErr);
        }
        String shown = err.toString(UTF_8);
        assertTrue(shown.contains("a\\u001b[2J"), shown);
        assertFalse(shown.contains("\033"), shown);
    }
}
