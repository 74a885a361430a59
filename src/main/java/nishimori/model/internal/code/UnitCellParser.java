package nishimori.model.internal.code;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import nishimori.input.InputException;
import nishimori.input.Setting;
import nishimori.model.internal.code.UnitCell.CellCheck;
import nishimori.model.internal.code.UnitCell.CellFactor;

/** Reads checks such as {@code X h(0,0) h(-1,0) Z v(0,0)}, in which a letter applies to the qubits after it. */
final class UnitCellParser {
    static final int MAX_DIMENSIONS = 4;
    static final int MAX_CHECKS = 64;
    static final int MAX_WEIGHT = 64;

    private static final String EXAMPLE = "Write a letter X, Y or Z and then its qubits, as in \"X h(0,0) h(-1,0)\".";
    private static final Pattern WORD = Pattern.compile("([A-Za-z][A-Za-z0-9_]*+)(?:\\s*+\\(([^()]*+)\\))?[\\s,;*:]*+");

    private final List<String> qubits = new ArrayList<>();
    private final List<CellCheck> checks = new ArrayList<>();
    private int dimensions;

    private UnitCellParser() {}

    /** The cell of a list of checks, which must commute unless they are the gauge operators of a subsystem code. */
    static UnitCell read(Setting list, boolean subsystem) {
        List<Setting> items = list.items();
        if (items.size() > MAX_CHECKS) {
            throw list.error("has " + items.size() + " checks, and the limit is " + MAX_CHECKS
                    + ". List those of one cell only, or give the whole code as a file.");
        }
        UnitCellParser parser = new UnitCellParser();
        items.forEach(item -> parser.add(item.text(), item::error));
        UnitCell cell = parser.cell();
        if (!subsystem) {
            requireCommuting(cell, items);
        }
        return cell;
    }

    /** The cell of a built-in family. */
    static UnitCell of(String... checks) {
        UnitCellParser parser = new UnitCellParser();
        for (String check : checks) {
            parser.add(check, problem -> InputException.at(check, problem));
        }
        return parser.cell();
    }

    private UnitCell cell() {
        return new UnitCell(dimensions, List.copyOf(qubits), List.copyOf(checks));
    }

    private void add(String written, Function<String, InputException> error) {
        String text = written.replace('\u2212', '-').replace('\u00a0', ' ');
        List<CellFactor> factors = new ArrayList<>();
        String letter = "";
        Matcher word = WORD.matcher(text);
        for (int at = 0; at < text.length(); at = word.end()) {
            if (!word.region(at, text.length()).lookingAt()) {
                throw error.apply("cannot be read from character " + (at + 1) + " on. " + EXAMPLE);
            }
            String name = word.group(1);
            if (word.group(2) == null) {
                letter = name.toUpperCase(Locale.ROOT);
                if (!letter.matches("[XYZ]")) {
                    throw error.apply("has \"" + name + "\", which is no Pauli letter and has no offset. " + EXAMPLE);
                }
                continue;
            }
            if (letter.isEmpty()) {
                throw error.apply("has no Pauli letter before " + name + ". " + EXAMPLE);
            }
            CellFactor factor = new CellFactor(
                    number(name), offset(word.group(2), error), !letter.equals("Z"), !letter.equals("X"));
            if (factors.stream()
                    .anyMatch(f -> f.qubit() == factor.qubit() && f.offset().equals(factor.offset()))) {
                throw error.apply("names " + name + UnitCell.text(factor.offset())
                        + " twice. Name it once, with the letter Y if it has both X and Z.");
            }
            factors.add(factor);
            if (factors.size() > MAX_WEIGHT) {
                throw error.apply("has more qubits than the limit of " + MAX_WEIGHT + ". Give the code as a file.");
            }
        }
        if (factors.isEmpty()) {
            throw error.apply("names no qubit. " + EXAMPLE);
        }
        checks.add(new CellCheck(List.copyOf(factors)));
    }

    private int number(String qubit) {
        if (!qubits.contains(qubit)) {
            qubits.add(qubit);
        }
        return qubits.indexOf(qubit);
    }

    private List<Integer> offset(String text, Function<String, InputException> error) {
        List<String> parts =
                Arrays.stream(text.split(",", -1)).map(String::strip).toList();
        if (parts.size() > MAX_DIMENSIONS || !parts.stream().allMatch(part -> part.matches("[-+]?[0-9]{1,3}"))) {
            throw error.apply("has the offset (" + text + "). Give 1 to " + MAX_DIMENSIONS
                    + " whole numbers of cells, from -999 to 999, with commas between them.");
        }
        if (dimensions != 0 && parts.size() != dimensions) {
            throw error.apply("has the offset (" + text + "), but the first offset has " + dimensions
                    + " numbers. Give every offset one number for each direction.");
        }
        dimensions = parts.size();
        return parts.stream().map(Integer::valueOf).toList();
    }

    private static void requireCommuting(UnitCell cell, List<Setting> items) {
        for (int second = 0; second < items.size(); second++) {
            for (int first = 0; first <= second; first++) {
                Optional<List<Integer>> shift = anticommutingShift(
                        cell.checks().get(second), cell.checks().get(first));
                if (shift.isPresent()) {
                    throw items.get(second)
                            .error("is check " + (second + 1) + ", and does not commute with check " + (first + 1)
                                    + " of the cell at " + UnitCell.text(shift.get())
                                    + ". Correct the offsets, or add subsystem = true if these are gauge operators.");
                }
            }
        }
    }

    /** A cell whose copy of {@code moved} anticommutes with {@code fixed} on an odd number of qubits. */
    private static Optional<List<Integer>> anticommutingShift(CellCheck fixed, CellCheck moved) {
        Set<List<Integer>> odd = new LinkedHashSet<>();
        for (CellFactor a : fixed.factors()) {
            for (CellFactor b : moved.factors()) {
                if (a.qubit() == b.qubit() && a.anticommutesWith(b)) {
                    List<Integer> shift = IntStream.range(0, a.offset().size())
                            .mapToObj(axis -> a.offset().get(axis) - b.offset().get(axis))
                            .toList();
                    if (!odd.remove(shift)) {
                        odd.add(shift);
                    }
                }
            }
        }
        return odd.stream().findFirst();
    }
}
