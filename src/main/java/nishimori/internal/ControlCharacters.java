package nishimori.internal;

import java.util.Locale;

/**
 * Makes visible the characters that a terminal would obey instead of showing: those that start an escape sequence, move
 * the cursor or reverse the direction of writing. Each becomes a backslash, a u and four digits, as in TOML and JSON.
 */
public final class ControlCharacters {
    private ControlCharacters() {}

    /** For a name or a cell, which must stay on one line. */
    public static String escape(String text) {
        return escape(text, "");
    }

    /** The same, but the characters in {@code kept} stay as they are. */
    public static String escape(String text, String kept) {
        StringBuilder shown = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isControl(c) && kept.indexOf(c) < 0) {
                shown.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }

    /** The two ranges hold Unicode's separators of lines and paragraphs, and its overrides of direction. */
    private static boolean isControl(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }
}
