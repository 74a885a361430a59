package nishimori.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import nishimori.internal.ControlCharacters;

/**
 * All that commands print for a reader passes through here, so that no name or metadata in a user's file can steer the
 * terminal. Line ends and tabs pass. So does a carriage return at the start of a write, which redraws a progress bar.
 */
final class TerminalWriter extends Writer {
    private final Writer terminal;

    private TerminalWriter(Writer terminal) {
        this.terminal = terminal;
    }

    static PrintWriter around(Writer terminal) {
        return new PrintWriter(new TerminalWriter(terminal), true);
    }

    @Override
    public void write(char[] characters, int offset, int length) throws IOException {
        String text = new String(characters, offset, length).replace("\r\n", System.lineSeparator());
        int start = text.startsWith("\r") ? 1 : 0;
        terminal.write(text, 0, start);
        String kept = "\t" + System.lineSeparator();
        terminal.write(ControlCharacters.escape(text.substring(start), kept));
    }

    @Override
    public void flush() throws IOException {
        terminal.flush();
    }

    @Override
    public void close() throws IOException {
        terminal.close();
    }
}
