package nishimori.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** The remedy for a word that is not one of the known ones. */
public final class Spelling {
    private Spelling() {}

    /** "Did you mean ...?" where a known word is close, and otherwise the list of them all. */
    public static String advice(String word, Collection<String> known) {
        String typed = word.toLowerCase(Locale.ROOT);
        Comparator<String> closeness = Comparator.comparingInt(k -> edits(typed, k.toLowerCase(Locale.ROOT)));
        return known.stream()
                .min(closeness)
                .filter(k -> edits(typed, k.toLowerCase(Locale.ROOT)) <= (k.length() + 2) / 3)
                .map(k -> "Did you mean \"" + k + "\"?")
                .orElse("Use one of: " + String.join(", ", known) + ".");
    }

    private static int edits(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int j = 0; j < row.length; j++) {
            row[j] = j;
        }
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replace = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replace, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
