package nishimori.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The header of a table, and the separator that it reveals.
 *
 * @param line its line, counted from 1
 * @param end the place in the text at which the next line starts
 * @param names its cells as written
 */
record CsvHeader(int line, int end, char separator, List<String> names) {
    private static final int MAX_LINES_ABOVE = 1000;
    private static final int MAX_LENGTH = 1 << 16;

    /** The first line that has all the columns of one of these layouts. */
    static CsvHeader find(Path file, String text, List<List<String>> layouts) {
        List<CsvHeader> tried = new ArrayList<>();
        String separators = ",;\t";
        int start = 0;
        for (int line = 1; line <= MAX_LINES_ABOVE && start < text.length(); line++) {
            int end = text.indexOf('\n', start) < 0 ? text.length() : text.indexOf('\n', start) + 1;
            String content = text.substring(start, Math.min(end, start + MAX_LENGTH));
            if (content.matches("(?is)\"?sep=[^\\n\"].*")) {
                separators = content.charAt(content.indexOf('=') + 1) + separators;
            }
            for (int i = 0; i < separators.length(); i++) {
                char separator = separators.charAt(i);
                CsvHeader header = new CsvHeader(line, end, separator, split(content, separator));
                if (layouts.stream().anyMatch(layout -> header.missing(layout).isEmpty())) {
                    return header;
                }
                tried.add(header);
            }
            start = end;
        }
        throw notFound(file, tried, layouts);
    }

    static CsvReader<CsvRecord> records(String text, char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(!Character.isWhitespace(separator))
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(text);
    }

    /** The cells of a record, without the spaces around them. */
    static List<String> cells(CsvRecord record) {
        return record.getFields().stream()
                .map(cell -> cell.replace('\u00a0', ' ').replace("\uFEFF", "").strip())
                .toList();
    }

    /** The positions of a column, under the first of its {@code a|b|c} names that is present. */
    int[] positions(String column) {
        return Arrays.stream(column.split("\\|", -1))
                .map(CsvHeader::key)
                .map(key -> IntStream.range(0, names.size())
                        .filter(i -> key(names.get(i)).equals(key))
                        .toArray())
                .filter(found -> found.length > 0)
                .findFirst()
                .orElse(new int[0]);
    }

    List<String> missing(List<String> layout) {
        return layout.stream().filter(column -> positions(column).length == 0).toList();
    }

    /** The number of cells up to the last named one. */
    int width() {
        int width = names.size();
        while (width > 0 && names.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    boolean isRepeatedBy(List<String> cells) {
        return cells.size() >= width()
                && IntStream.range(0, width()).allMatch(i -> key(cells.get(i)).equals(key(names.get(i))));
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_#-]", "");
    }

    private static List<String> split(String line, char separator) {
        try {
            return records(line, separator).stream()
                    .findFirst()
                    .map(CsvHeader::cells)
                    .orElse(List.of());
        } catch (CsvParseException e) {
            return List.of(); // a title with a stray quote
        }
    }

    private static InputException notFound(Path file, List<CsvHeader> tried, List<List<String>> layouts) {
        record Match(CsvHeader header, List<String> missing, int found) {}
        String wanted = String.join(
                "; or ",
                layouts.stream()
                        .map(layout -> String.join(", ", firstNames(layout)))
                        .toList());
        return tried.stream()
                .flatMap(header -> layouts.stream().map(layout -> {
                    List<String> missing = header.missing(layout);
                    return new Match(header, missing, layout.size() - missing.size());
                }))
                .filter(match -> match.found > 0)
                .max(Comparator.comparingInt(Match::found))
                .map(match -> InputException.at(
                        file + ":" + match.header.line,
                        "the header lacks " + String.join(" and ", firstNames(match.missing))
                                + ". It needs the columns " + wanted + "."))
                .orElseGet(() -> InputException.at(
                        file.toString(),
                        "no header was found. Save the table as CSV, under a row that names the columns " + wanted
                                + "."));
    }

    private static List<String> firstNames(List<String> columns) {
        return columns.stream().map(column -> column.split("\\|", -1)[0]).toList();
    }
}
