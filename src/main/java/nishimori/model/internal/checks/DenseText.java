package nishimori.model.internal.checks;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import nishimori.input.InputException;

/**
 * Reads a matrix that is written out in 0 and 1, with any separator or none. A row is a line, or else a pair of brackets
 * as Python prints them. Titles and a heading of column numbers may come first.
 */
final class DenseText {
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}.+\\-\uFFFD?]++");
    private static final Pattern BITS = Pattern.compile("[01]++");
    private static final Pattern EMPTY_CELL = Pattern.compile("\\w\"? *+([,;\\t|]) *+\\1[\\s,;|\"]*+\\w");
    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![0-9,])([01]),(0++)(?![0-9,])");
    private static final Pattern ROWS_IN_BRACKETS = Pattern.compile("][\\s,;]*+\\[");

    private record TextRow(TextLine line, BitSet ones, int length) {}

    private final List<TextRow> rows = new ArrayList<>();
    private BitSet ones = new BitSet();
    private int length;

    /** Whether each row starts with its number, as pandas writes it. */
    private boolean numberedRows;

    private DenseText() {}

    static BinaryMatrix read(String source, String text) {
        DenseText reader = new DenseText();
        boolean brackets = ROWS_IN_BRACKETS.matcher(text).find();
        // Python wraps a printed array as array([...], dtype=uint8).
        Iterator<TextLine> lines = TextLine.all(source, text.replaceAll("(np\\.)?array\\(|dtype=\\w++", ""));
        while (lines.hasNext()) {
            TextLine line = lines.next();
            if (!reader.skipsHeading(line)) {
                reader.readLine(line, brackets);
            }
        }
        if (reader.length > 0) {
            throw InputException.at(source, "the last row has no closing bracket. Copy or save the file again.");
        }
        return reader.matrix(source);
    }

    /** A line that is mostly 0 and 1 is never a title, or a mistyped first row would be dropped in silence. */
    private boolean skipsHeading(TextLine line) {
        if (!rows.isEmpty() || length > 0) {
            return false;
        }
        List<String> words = words(line.text());
        if (words.size() > 2 && (countsFrom(0, words) || countsFrom(1, words))) {
            numberedRows = line.text().matches("(\"\")?[,;\\t].*+");
            return true;
        }
        String letters = String.join("", words);
        return letters.chars().anyMatch(Character::isLetter)
                && 2 * words.stream().filter(DenseText::isEntry).count() < words.size()
                && 2 * letters.chars().filter(c -> c == '0' || c == '1').count() <= letters.length();
    }

    private void readLine(TextLine line, boolean brackets) {
        if (EMPTY_CELL.matcher(line.text()).find()) {
            throw line.error("this row has an empty cell. Write 0 in it.");
        }
        boolean commasAreDecimal =
                !brackets && !line.text().contains("[") && line.text().matches("[^;\\t]*+[;\\t].*\\d.*+");
        String text = commasAreDecimal ? DECIMAL_COMMA.matcher(line.text()).replaceAll("$1.$2") : line.text();
        // MATLAB ends its rows with semicolons, and has spaces or commas within them.
        String rowEnd = brackets ? "]" : text.contains("[") ? ";" : "\n";
        String[] pieces = text.split(rowEnd, CheckLimits.MAX_ROWS + 3);
        for (int i = 0; i < pieces.length; i++) {
            words(pieces[i]).stream().skip(numberedRows ? 1 : 0).forEach(word -> readWord(word, line));
            if (length > 0 && (!brackets || i < pieces.length - 1)) {
                endRow(line);
            }
        }
    }

    private void readWord(String word, TextLine line) {
        if (BITS.matcher(word).matches()) {
            word.chars().forEach(bit -> ones.set(length++, bit == '1'));
        } else if (isEntry(word)) {
            ones.set(length++, word.equalsIgnoreCase("true") || (TextLine.isNumber(word) && line.number(word) == 1));
        } else {
            throw line.error(TextLine.quoted(word) + " is neither 0 nor 1. Write out the whole matrix modulo 2, or give"
                    + " Pauli strings and index lists as code = { file = \"...\" }.");
        }
        if (length > CheckLimits.MAX_ROWS) {
            throw CheckLimits.tooManyQubits(line.place(), length);
        }
    }

    private void endRow(TextLine line) {
        if (!rows.isEmpty()) {
            TextRow first = rows.get(0);
            if (length != first.length()) {
                throw line.error("this row has " + length + " entries, but that of line "
                        + first.line().number() + " has " + first.length()
                        + ". Give every row one entry for each qubit.");
            }
            if (leadingCells(line) != leadingCells(first.line())) {
                throw line.error("this row starts in another column than the first. Write 0 in each empty cell.");
            }
        }
        if (rows.size() == CheckLimits.MAX_ROWS) {
            throw CheckLimits.tooManyEntries(line.place());
        }
        rows.add(new TextRow(line, ones, length));
        ones = new BitSet();
        length = 0;
    }

    private BinaryMatrix matrix(String source) {
        if (rows.isEmpty()) {
            throw InputException.at(
                    source,
                    "there is no row of 0 and 1. Give Pauli strings and index lists as code = { file = \"...\" }.");
        }
        BinaryMatrix matrix = new BinaryMatrix(source, rows.size(), rows.get(0).length(), 1);
        for (int i = 0; i < rows.size(); i++) {
            int row = i;
            rows.get(row).ones().stream()
                    .forEach(column -> matrix.put(row, column, 1, rows.get(row).line()::place));
        }
        return matrix;
    }

    private static long leadingCells(TextLine line) {
        return line.text().chars().takeWhile(c -> c == ',' || c == ';').count();
    }

    private static boolean isEntry(String word) {
        return BITS.matcher(word).matches()
                || word.equalsIgnoreCase("true")
                || word.equalsIgnoreCase("false")
                || (TextLine.isNumber(word) && (Double.parseDouble(word) == 0 || Double.parseDouble(word) == 1));
    }

    private static boolean countsFrom(int first, List<String> words) {
        return IntStream.range(0, words.size()).allMatch(i -> words.get(i).equals(String.valueOf(first + i)));
    }

    private static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .limit(CheckLimits.MAX_ROWS + 2L)
                .map(MatchResult::group)
                .toList();
    }
}
