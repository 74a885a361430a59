package nishimori.model.internal.checks;

import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import nishimori.input.InputException;

/** A line of a text file without its comment, which knows its place. */
record TextLine(String source, int number, String text) {
    /** A spreadsheet's error value starts no comment, or its row would be dropped in silence. */
    private static final Pattern COMMENT = Pattern.compile("(%|//|#(?!N/A|DIV/0!|VALUE!|REF!|NAME\\?|NUM!|NULL!)).*");

    private static final Pattern WORD = Pattern.compile("[^\\s,;\"]++");
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
    private static final int SHOWN = 30;

    /** The lines that hold more than separators and a comment, one at a time. */
    static Iterator<TextLine> all(String source, String text) {
        AtomicInteger number = new AtomicInteger();
        return text.lines()
                .map(line -> new TextLine(
                        source, number.incrementAndGet(), COMMENT.matcher(line).replaceFirst("")))
                .filter(line -> WORD.matcher(line.text()).find())
                .iterator();
    }

    /** Text for a message, cut short. */
    static String quoted(String word) {
        return "\"" + (word.length() > SHOWN ? word.substring(0, SHOWN) + "..." : word) + "\"";
    }

    static boolean isNumber(String word) {
        return NUMBER.matcher(word).matches();
    }

    String place() {
        return source + ":" + number;
    }

    InputException error(String problem) {
        return InputException.at(place(), problem);
    }

    List<String> words() {
        List<String> words = WORD.matcher(text)
                .results()
                .limit(CheckLimits.MAX_ONES + 1L)
                .map(MatchResult::group)
                .toList();
        if (words.size() > CheckLimits.MAX_ONES) {
            throw CheckLimits.tooManyEntries(place());
        }
        return words;
    }

    double number(String word) {
        if (!isNumber(word)) {
            throw error(quoted(word) + " is not a number. Correct it, or start a comment with %.");
        }
        return Double.parseDouble(word);
    }

    long whole(String word) {
        double number = number(word);
        if (number < 0 || number != Math.rint(number)) {
            throw error(quoted(word) + " is not a count or an index. Give a whole number that is not negative.");
        }
        return (long) number;
    }
}
