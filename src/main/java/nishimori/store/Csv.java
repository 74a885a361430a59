package nishimori.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Writes tables as UTF-8 CSV. Numbers read back exactly and have a decimal point in every locale; NaN is an empty cell.
 * Text that a spreadsheet would take for a formula gets a leading apostrophe.
 */
public final class Csv {
    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]|[\\t\\r]");

    private Csv() {}

    public static void write(Path file, Table table) {
        AtomicFile.write(file, out -> write(new OutputStreamWriter(out, UTF_8), table));
    }

    public static String text(Table table) {
        StringWriter text = new StringWriter();
        try {
            write(text, table);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Digits that read back as the same number, with an exponent only where it is tiny or huge. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : value > 0 ? "inf" : "-inf";
        }
        BigDecimal digits = BigDecimal.valueOf(value).stripTrailingZeros();
        boolean moderate = value == 0 || (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15);
        return moderate ? digits.toPlainString() : digits.toString().replace('E', 'e');
    }

    static String plain(Object cell) {
        return cell instanceof Double real ? number(real) : cell.toString();
    }

    private static void write(Writer out, Table table) throws IOException {
        CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
        try {
            csv.writeRecord(fields(table.columns()));
            for (int row = 0; row < table.size(); row++) {
                csv.writeRecord(fields(table.row(row)));
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
        csv.flush();
    }

    private static List<String> fields(List<?> cells) {
        return cells.stream()
                .map(cell ->
                        cell instanceof String text && FORMULA.matcher(text).lookingAt() ? "'" + text : plain(cell))
                .toList();
    }
}
