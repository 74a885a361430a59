package nishimori.model.internal.checks;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.input.InputException;

/** Reads the Matrix Market format: a banner, a line of sizes, and then the entries as coordinates or column by column. */
final class MatrixMarket {
    private static final Pattern BANNER = Pattern.compile("(?i)%MatrixMarket([^\\n]*+)");
    private static final Pattern FIELD = Pattern.compile("(?i)%[ \\t]*+Field:[ \\t]*+(GF\\([0-9^]++\\))");
    private static final List<String> FIELDS = List.of("pattern", "integer", "unsigned-integer", "real", "double");

    private final BinaryMatrix matrix;
    private final Iterator<TextLine> lines;

    /** Whether only the lower triangle is stored. SciPy does that unasked wherever it can. */
    private final boolean symmetric;

    private MatrixMarket(BinaryMatrix matrix, Iterator<TextLine> lines, boolean symmetric) {
        this.matrix = matrix;
        this.lines = lines;
        this.symmetric = symmetric;
    }

    static boolean recognises(String text) {
        return BANNER.matcher(text).find();
    }

    static BinaryMatrix read(String source, String text) {
        Matcher banner = BANNER.matcher(text);
        if (!banner.find()) {
            throw new IllegalArgumentException(source + " has no banner.");
        }
        int bannerLine = (int) text.substring(0, banner.end()).lines().count();
        List<String> kind =
                kind(new TextLine(source, bannerLine, banner.group(1).toLowerCase(Locale.ROOT)));
        Matcher field = FIELD.matcher(text);
        if (field.find() && !field.group(1).equalsIgnoreCase("GF(2)")) {
            throw InputException.at(source, "this matrix is over " + field.group(1) + ". Give a code of qubits.");
        }
        Iterator<TextLine> lines = TextLine.all(source, "\n".repeat(bannerLine - 1) + text.substring(banner.start()));
        if (!lines.hasNext()) {
            throw InputException.at(source, "the file ends before its line of sizes. Copy or save it again.");
        }
        TextLine sizes = lines.next();
        boolean coordinates = kind.get(1).equals("coordinate");
        List<String> words =
                fields(sizes, coordinates ? List.of("rows", "columns", "entries") : List.of("rows", "columns"));
        BinaryMatrix matrix = new BinaryMatrix(source, sizes.whole(words.get(0)), sizes.whole(words.get(1)), 1);
        MatrixMarket reader = new MatrixMarket(matrix, lines, kind.get(3).equals("symmetric"));
        if (coordinates) {
            reader.readCoordinates(sizes.whole(words.get(2)), kind.get(2).equals("pattern"));
        } else {
            reader.readArray();
        }
        if (lines.hasNext()) {
            throw lines.next()
                    .error("there are more entries than line " + sizes.number() + " states. Correct that line.");
        }
        return matrix;
    }

    private static List<String> kind(TextLine banner) {
        List<String> words = banner.words();
        if (words.size() < 4
                || !words.get(0).equals("matrix")
                || !List.of("coordinate", "array").contains(words.get(1))
                || !FIELDS.contains(words.get(2))
                || !List.of("general", "symmetric").contains(words.get(3))) {
            throw banner.error(
                    "a check matrix cannot be a " + TextLine.quoted(String.join(" ", words))
                            + ". Save it as \"matrix coordinate integer general\", or give a code that is not CSS as Pauli strings.");
        }
        return words;
    }

    private void readCoordinates(long entries, boolean pattern) {
        List<String> names = pattern ? List.of("row", "column") : List.of("row", "column", "value");
        for (long entry = 0; entry < entries; entry++) {
            TextLine line = next(entry);
            List<String> words = fields(line, names);
            put(
                    line.whole(words.get(0)) - 1,
                    line.whole(words.get(1)) - 1,
                    pattern ? 1 : line.number(words.get(2)),
                    line);
        }
    }

    private void readArray() {
        long entry = 0;
        for (int column = 0; column < matrix.columns(); column++) {
            for (int row = symmetric ? column : 0; row < matrix.rows(); row++) {
                TextLine line = next(entry++);
                put(row, column, line.number(fields(line, List.of("value")).get(0)), line);
            }
        }
    }

    private void put(long row, long column, double value, TextLine line) {
        matrix.put(row, column, value, line::place);
        if (symmetric && row != column) {
            matrix.put(/* row= */ column, /* column= */ row, value, line::place);
        }
    }

    private TextLine next(long entries) {
        if (!lines.hasNext()) {
            throw InputException.at(
                    matrix.source(),
                    "the file ends after " + entries + " entries, fewer than it states. Copy or save it again.");
        }
        return lines.next();
    }

    private static List<String> fields(TextLine line, List<String> names) {
        List<String> words = line.words();
        if (words.size() != names.size()) {
            throw line.error("this line has " + words.size() + " fields. Give " + names.size() + ": "
                    + String.join(", ", names) + ".");
        }
        return words;
    }
}
