package nishimori.model.internal.files;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.model.internal.keys.DefinitionText;

/**
 * The name of a file or a folder at one size and p, in which {@code {size}}, {@code {p}} and {@code {rounds}} stand for
 * numbers and {@code *} for any text.
 *
 * <p>Numbers match by value, so that p = 0.001 finds {@code 0.0010} or {@code 1e-3}, and size 5 finds {@code 05}. A
 * {@code *} never takes a piece of a field's number, or p = 0.001 would find {@code 0.0015} too. All the ways to read a
 * name advance together, so that many stars cost no more than a few.
 */
final class NamePattern {
    private static final String ANY = "*";
    private static final String SIZE = "{size}";
    private static final String P = "{p}";
    private static final String ROUNDS = "{rounds}";
    private static final Pattern FIELD = Pattern.compile("\\{(?:size|p|rounds)}|\\*");
    private static final Pattern WHOLE = Pattern.compile("0*\\d{1,9}");
    private static final Pattern DECIMAL = Pattern.compile("\\d*\\.?\\d+(?:[eE][-+]?\\d+)?");
    private static final Pattern NUMBER_IN_TEXT = Pattern.compile("\\d+(?:\\.\\d+)?(?:[eE][-+]\\d+)?");

    /** One way to read the start of a name: how far it has come, and the rounds if they are known. */
    private record PartialMatch(int end, OptionalInt rounds) {}

    private final List<String> tokens = new ArrayList<>();
    private final int size;
    private final double p;

    NamePattern(String pattern, int size, double p) {
        this.size = size;
        this.p = p;
        int start = 0;
        for (Matcher field = FIELD.matcher(pattern); field.find(); start = field.end()) {
            tokens.add(pattern.substring(start, field.start()));
            tokens.add(field.group());
        }
        tokens.add(pattern.substring(start));
        tokens.removeIf(String::isEmpty);
    }

    /** The name with the numbers that are known written in. */
    String filledIn(OptionalInt rounds) {
        String name =
                String.join("", tokens).replace(SIZE, Integer.toString(size)).replace(P, DefinitionText.decimal(p));
        return rounds.isPresent() ? name.replace(ROUNDS, Integer.toString(rounds.getAsInt())) : name;
    }

    /** The rounds under each reading of a name, of which there is none if it does not fit. */
    List<OptionalInt> match(String name, OptionalInt rounds) {
        // As in a shell, a star passes over hidden files, such as the "._" twins that macOS leaves in archives.
        if (name.startsWith(".") && tokens.indexOf(ANY) == 0) {
            return List.of();
        }
        Set<PartialMatch> matches = Set.of(new PartialMatch(0, rounds));
        for (int token = 0; token < tokens.size(); token++) {
            Set<PartialMatch> longer = new LinkedHashSet<>();
            for (PartialMatch match : matches) {
                extend(match, token, name, longer);
            }
            matches = longer;
        }
        return matches.stream()
                .filter(match -> match.end == name.length())
                .map(PartialMatch::rounds)
                .toList();
    }

    private void extend(PartialMatch match, int token, String name, Set<PartialMatch> longer) {
        String text = tokens.get(token);
        switch (text) {
            case ANY -> {
                for (int end = match.end; end <= name.length(); end++) {
                    longer.add(new PartialMatch(end, match.rounds));
                }
            }
            case SIZE, P, ROUNDS -> extendByNumber(match, token, name, longer);
            default -> {
                if (name.startsWith(text, match.end)) {
                    longer.add(new PartialMatch(match.end + text.length(), match.rounds));
                }
            }
        }
    }

    private void extendByNumber(PartialMatch match, int token, String name, Set<PartialMatch> longer) {
        if (isStar(token - 1) && isInsideNumber(name, match.end)) {
            return;
        }
        String field = tokens.get(token);
        Pattern form = field.equals(P) ? DECIMAL : WHOLE;
        for (int end = match.end + 1;
                end <= name.length() && "0123456789.eE+-".indexOf(name.charAt(end - 1)) >= 0;
                end++) {
            String digits = name.substring(match.end, end);
            if (!form.matcher(digits).matches() || (isStar(token + 1) && isInsideNumber(name, end))) {
                continue;
            }
            double value = Double.parseDouble(digits);
            double wanted = field.equals(P) ? p : field.equals(SIZE) ? size : match.rounds.orElse((int) value);
            // A script's 0.1 + 0.2 names its file 0.30000000000000004.
            if (Math.abs(value - wanted) <= 1e-12 * wanted) {
                longer.add(new PartialMatch(end, field.equals(ROUNDS) ? OptionalInt.of((int) value) : match.rounds));
            }
        }
    }

    private boolean isStar(int token) {
        return token >= 0 && token < tokens.size() && tokens.get(token).equals(ANY);
    }

    private static boolean isInsideNumber(String name, int position) {
        return NUMBER_IN_TEXT
                .matcher(name)
                .results()
                .anyMatch(number -> number.start() < position && position < number.end());
    }
}
