package nishimori.model.internal.gkp;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.input.CsvTable;
import nishimori.input.InputException;
import nishimori.input.Notation;
import nishimori.input.Text;

/**
 * Reads one probability per data qubit, separated by commas or white space, with {@code #} or {@code //} comments. A
 * spreadsheet's title, quotes, semicolons and decimal commas are understood, and so is a table of qubit and loss.
 */
final class LossMapFile {
    private static final int MAX_BYTES = 1 << 22;
    private static final int MAX_SHOWN = 40;
    private static final Pattern BETWEEN_COMMAS = Pattern.compile("\"([^\"]*)\"|[^\\h,;\"]+(\\h?%)?");
    private static final Pattern WITH_COMMAS = Pattern.compile("\"([^\"]*)\"|[^\\h;\"]+(\\h?%)?");
    // A spreadsheet's #N/A or #DIV/0! is a broken cell, not a comment.
    private static final Pattern COMMENT = Pattern.compile("\"?(#(?!N/A|[A-Z/0]+[!?])|//).*");
    private static final Pattern TITLE = Pattern.compile("(?i)[\\h,;\"]*(?!nan\\b|inf\\b)[\\p{L}\uFFFD].*");

    private record LossEntry(int line, String text, Optional<BigDecimal> value) {
        boolean isProbability() {
            return value.filter(p -> p.signum() >= 0 && p.compareTo(BigDecimal.ONE) <= 0)
                    .isPresent();
        }
    }

    private LossMapFile() {}

    /** The map in a file; {@code code} describes what has so many qubits. */
    static double[] read(Path file, long qubits, String code) {
        String text = Text.read(file, MAX_BYTES);
        double[] map =
                text.lines().anyMatch(LossMapFile::isTableHeader) ? fromTable(file) : fromList(file, text, qubits);
        if (map.length != qubits) {
            String title =
                    text.lines().findFirst().filter(TITLE.asMatchPredicate()).isPresent() ? " below its title" : "";
            throw InputException.at(
                    file.toString(),
                    "the loss map has " + map.length + " values" + title + ", but " + code + " has " + qubits
                            + " data qubits. Give one value for each; {size} in the path picks a map for each size.");
        }
        return map;
    }

    private static boolean isTableHeader(String line) {
        return Arrays.stream(line.toLowerCase(Locale.ROOT).replace("\"", "").split("[,;\t]", -1))
                .map(String::strip)
                .toList()
                .containsAll(List.of("qubit", "loss"));
    }

    private static double[] fromTable(Path file) {
        List<CsvTable.Row> rows = CsvTable.read(file, "qubit", "loss").rows();
        double[] map = new double[rows.size()];
        long first = rows.isEmpty() ? 0 : rows.get(0).get("qubit").whole(0, 1);
        for (int i = 0; i < map.length; i++) {
            if (rows.get(i).get("qubit").whole(0, Integer.MAX_VALUE) != first + i) {
                throw rows.get(i).get("qubit").error("is out of turn. List every qubit once, in order.");
            }
            map[i] = rows.get(i).get("loss").probability();
        }
        return map;
    }

    private static double[] fromList(Path file, String text, long qubits) {
        List<LossEntry> entries = likeliestEntries(numberLines(text), qubits);
        double[] map = new double[entries.size()];
        for (int i = 0; i < map.length; i++) {
            LossEntry entry = entries.get(i);
            if (!entry.isProbability()) {
                String shown = entry.text.substring(0, Math.min(MAX_SHOWN, entry.text.length()));
                throw InputException.at(
                        file + ":" + entry.line,
                        "value " + (i + 1) + " of the loss map, \"" + shown
                                + "\", is not a probability. Give a number from 0 to 1, such as 0.005.");
            }
            map[i] = entry.value.orElseThrow().doubleValue();
        }
        return map;
    }

    // Commas separate values, unless there is no decimal point and that reading fails or semicolons do the job.
    private static List<LossEntry> likeliestEntries(List<String> lines, long qubits) {
        List<LossEntry> separated = entries(lines, BETWEEN_COMMAS);
        boolean fits = separated.size() == qubits && separated.stream().allMatch(LossEntry::isProbability);
        String all = String.join("\n", lines);
        if (all.contains(".") || (fits && !all.contains(";"))) {
            return separated;
        }
        List<LossEntry> decimal = entries(lines, WITH_COMMAS);
        return decimal.stream().anyMatch(entry -> entry.text.matches(".*,.*,.*|.*,")) ? separated : decimal;
    }

    /** The lines of the file, with comments and any words above the first number blanked out. */
    private static List<String> numberLines(String text) {
        List<String> lines = new ArrayList<>();
        boolean started = false;
        for (String line : text.lines().toList()) {
            String content = COMMENT.matcher(line).replaceFirst("");
            if (!started && TITLE.matcher(content).matches()) {
                content = "";
            }
            started |= content.chars().anyMatch(Character::isDigit);
            lines.add(content);
        }
        return lines;
    }

    private static List<LossEntry> entries(List<String> lines, Pattern cell) {
        List<LossEntry> entries = new ArrayList<>();
        for (int line = 0; line < lines.size(); line++) {
            Matcher cells = cell.matcher(lines.get(line));
            while (cells.find()) {
                String text = cells.group(1) == null ? cells.group() : cells.group(1);
                if (!text.isBlank()) {
                    Notation notation = text.contains(",") ? Notation.COMMA : Notation.POINT;
                    entries.add(new LossEntry(line + 1, text, notation.parse(text)));
                }
            }
        }
        return entries;
    }
}
