package nishimori.stim.internal.syntax;

import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import nishimori.input.InputException;

/** A cursor over the lines of a text in one of Stim's formats. It holds one line at a time, and reuses its memory. */
public final class LineScanner {
    private static final int EXCERPT = 40;

    private final String source;
    private final Reader reader;
    private final char[] chunk = new char[1 << 14];
    private int chunkAt;
    private int chunkEnd;
    private boolean afterReturn;

    private char[] text = new char[256];
    private int length;
    private int at;
    private int tokenStart;
    private long line;

    public LineScanner(String source, Reader reader) {
        this.source = source;
        this.reader = reader;
    }

    /** Moves to the start of the next line, if there is one. */
    public boolean nextLine() throws IOException {
        length = 0;
        at = 0;
        tokenStart = 0;
        line++;
        while (chunkAt < chunkEnd || refill()) {
            if (afterReturn && chunk[chunkAt] == '\n') {
                chunkAt++;
            }
            afterReturn = false;
            int end = chunkAt;
            while (end < chunkEnd && chunk[end] != '\n' && chunk[end] != '\r') {
                end++;
            }
            keepUpTo(end);
            if (end < chunkEnd) {
                afterReturn = chunk[chunkAt++] == '\r';
                return true;
            }
        }
        return length > 0;
    }

    public int line() {
        return (int) Math.min(line, Integer.MAX_VALUE);
    }

    String place() {
        return source + ":" + line;
    }

    /** Skips spaces, and tells whether a token starts here, rather than a comment or the end of the line. */
    public boolean hasToken() {
        while (at < length && isSpace(text[at])) {
            at++;
        }
        tokenStart = at;
        return at < length && text[at] != '#';
    }

    /** The next character, with ASCII letters in upper case; a line feed at the end of the line. */
    public char peek() {
        char c = at < length ? text[at] : '\n';
        return c >= 'a' && c <= 'z' ? (char) (c - 'a' + 'A') : c;
    }

    /** Passes the next character if it is this one, which is given in upper case. */
    public boolean accept(char expected) {
        boolean found = peek() == expected;
        at += found ? 1 : 0;
        return found;
    }

    /** Passes the next characters if they are these, which are given in upper case. */
    public boolean accept(String expected) {
        int start = at;
        for (int i = 0; i < expected.length(); i++) {
            if (!accept(expected.charAt(i))) {
                at = start;
                return false;
            }
        }
        return true;
    }

    /** Passes everything up to and including this character, if the line holds it. */
    boolean skipPast(char last) {
        while (at < length) {
            if (text[at++] == last) {
                return true;
            }
        }
        return false;
    }

    /** Whether a token may end here. */
    public boolean atTokenEnd() {
        return at == length || isSpace(text[at]) || text[at] == '#' || text[at] == '}';
    }

    /** The letters, digits and underscores that follow, as written. */
    String word() {
        int start = at;
        while ((peek() >= 'A' && peek() <= 'Z') || atDigit() || peek() == '_') {
            at++;
        }
        return new String(text, start, Math.min(at - start, EXCERPT));
    }

    public boolean atDigit() {
        return at < length && text[at] >= '0' && text[at] <= '9';
    }

    /** The digits that follow, as a number that stops growing beyond every limit; −1 if there are none. */
    public long natural() {
        long value = atDigit() ? 0 : -1;
        while (atDigit()) {
            value = Math.min(10 * value + text[at++] - '0', 1L << 40);
        }
        return value;
    }

    /** The finite decimal number that follows. */
    double decimal() {
        int start = at;
        while (atDigit() || "+-.E".indexOf(peek()) >= 0) {
            at++;
        }
        try {
            double value = Double.parseDouble(new String(text, start, at - start));
            if (Double.isFinite(value)) {
                return value + 0.0;
            }
        } catch (NumberFormatException e) {
            throw new InputException(place() + ": " + token() + " is not a number. Write it like 0.001 or 1e-3.", e);
        }
        throw problem(token() + " is too large a number.");
    }

    /** The token being read, in quotes and safe to print. */
    public String token() {
        StringBuilder shown = new StringBuilder("\"");
        for (int i = tokenStart; i < length && (i < at || !isSpace(text[i])); i++) {
            if (i == tokenStart + EXCERPT) {
                shown.append("...");
                break;
            }
            boolean plain = text[i] >= ' ' && text[i] <= '~';
            shown.append(plain ? String.valueOf(text[i]) : String.format("\\u%04x", (int) text[i]));
        }
        return shown.append('"').toString();
    }

    public InputException problem(String problem) {
        return InputException.at(place(), problem);
    }

    private boolean refill() throws IOException {
        chunkAt = 0;
        chunkEnd = Math.max(0, reader.read(chunk));
        return chunkEnd > 0;
    }

    private void keepUpTo(int end) {
        int needed = length + end - chunkAt;
        if (needed > StimLimits.LINE_LENGTH) {
            throw problem("the line is longer than the limit of " + StimLimits.LINE_LENGTH
                    + " characters. Check that this is the right file.");
        }
        if (needed > text.length) {
            text = Arrays.copyOf(text, Math.min(2 * needed, StimLimits.LINE_LENGTH));
        }
        System.arraycopy(chunk, chunkAt, text, length, end - chunkAt);
        length = needed;
        chunkAt = end;
    }

    // Pasted text brings no-break spaces, and joined files bring byte-order marks.
    private static boolean isSpace(char c) {
        return c == ' ' || c == '\t' || c == '\f' || c == '\u00a0' || c == '\ufeff';
    }
}
