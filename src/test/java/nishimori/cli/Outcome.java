package nishimori.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;

/** What a command did, run in this process with text on its standard input. */
record Outcome(int exitCode, String out, String err) {
    static void assertRefused(String message, String stdin, String... arguments) {
        Outcome outcome = run(stdin, arguments);
        assertEquals(2, outcome.exitCode());
        assertTrue(outcome.err().contains(message), outcome.err());
    }

    static Outcome run(String stdin, String... arguments) {
        InputStream realIn = System.in;
        PrintStream realOut = System.out;
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        try {
            System.setIn(new ByteArrayInputStream(stdin.getBytes(UTF_8)));
            System.setOut(new PrintStream(out, true, UTF_8));
            int exitCode = Main.commandLine().setErr(new PrintWriter(err, true)).execute(arguments);
            return new Outcome(exitCode, out.toString(UTF_8), err.toString());
        } finally {
            System.setIn(realIn);
            System.setOut(realOut);
        }
    }
}
