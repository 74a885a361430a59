package nishimori.model.internal.checks;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.input.InputException;
import nishimori.internal.gf2.BitVector;
import nishimori.model.internal.checks.CheckList.ListedCheck;

/**
 * Reads checks that are written out, as {@code +XZZX_}, or with the numbers of their qubits, as {@code X0*Z1*Z2*X3}. A
 * sign only says which result counts as no error, so it is dropped.
 */
final class PauliStrings {
    private static final Pattern FILLER = Pattern.compile("[\\s,;|*\"'\\[\\]\u2297]++");
    private static final Pattern NUMBERED = Pattern.compile("([IXYZ])_?([0-9]{1,9})");

    private final List<ListedCheck> checks = new ArrayList<>();
    private boolean namesFirstQubit;

    /** The length of the strings that are written out; 0 while there is none. */
    private int length;

    private int highest = -1;
    private long ones;

    static CheckList read(String source, String text) {
        PauliStrings strings = new PauliStrings();
        for (Iterator<TextLine> lines = TextLine.all(source, text); lines.hasNext(); ) {
            TextLine line = lines.next();
            if (!strings.checks.isEmpty() || !isTitle(line.text())) {
                strings.add(line.text(), line.place(), "line " + line.number() + " of " + source);
            }
        }
        return strings.list(source, OptionalInt.empty(), OptionalInt.empty());
    }

    /** A line that is mostly Pauli letters is never a title, or a mistyped first check would be dropped in silence. */
    private static boolean isTitle(String line) {
        String letters = line.toUpperCase(Locale.ROOT).replaceAll("[^\\p{L}_]", "");
        return letters.replaceAll("[IXYZ_]", "").length() * 2 > letters.length();
    }

    void add(String written, String place, String name) {
        String text =
                FILLER.matcher(written.toUpperCase(Locale.ROOT)).replaceAll("").replaceFirst("^[-+]", "");
        if (text.isEmpty()) {
            return;
        }
        BitVector x = new BitVector();
        BitVector z = new BitVector();
        if (NUMBERED.matcher(text).lookingAt()) {
            readNumbered(text, place, x, z);
        } else {
            readWrittenOut(text, place, x, z);
        }
        ones += x.weight() + z.weight();
        if (checks.size() == CheckLimits.MAX_ROWS || ones > CheckLimits.MAX_ONES) {
            throw CheckLimits.tooManyEntries(place);
        }
        checks.add(new ListedCheck(name, x.ones(), z.ones()));
    }

    CheckList list(String source, OptionalInt statedN, OptionalInt statedK) {
        if (checks.isEmpty()) {
            throw InputException.at(source, "there is no Pauli string. Give one check on each line, such as XZZXI.");
        }
        int qubits = statedN.orElse(length > 0 ? length : highest + 1);
        if (highest >= qubits || (length > 0 && length != qubits)) {
            throw InputException.at(
                    source,
                    "the code has " + qubits + " qubits, but a check has " + (highest + 1)
                            + ". Give all checks the same qubits, numbered from 0.");
        }
        if (length == 0 && statedN.isEmpty() && !namesFirstQubit) {
            throw CodeJson.firstQubitUnused(source);
        }
        return new CheckList(source, qubits, checks, statedK);
    }

    private void readWrittenOut(String text, String place, BitVector x, BitVector z) {
        for (int qubit = 0; qubit < text.length(); qubit++) {
            put(text.charAt(qubit), qubit, place, x, z);
        }
        if (length > 0 && text.length() != length) {
            throw InputException.at(
                    place,
                    "this string has " + text.length() + " letters, but the first has " + length
                            + ". Give every check one letter for each qubit, with I where it does not act.");
        }
        length = text.length();
    }

    private void readNumbered(String text, String place, BitVector x, BitVector z) {
        Matcher factor = NUMBERED.matcher(text);
        for (int at = 0; at < text.length(); at = factor.end()) {
            if (!factor.region(at, text.length()).lookingAt()) {
                throw InputException.at(
                        place,
                        TextLine.quoted(text.substring(at))
                                + " is not a letter with a qubit's number. Write X0 Z1 Y5.");
            }
            int qubit = Integer.parseInt(factor.group(2));
            if (x.get(qubit) || z.get(qubit)) {
                throw InputException.at(place, "qubit " + qubit + " is named twice. Name it once, with Y for X and Z.");
            }
            put(factor.group(1).charAt(0), qubit, place, x, z);
        }
    }

    private void put(char letter, int qubit, String place, BitVector x, BitVector z) {
        if ("IXYZ_.".indexOf(letter) < 0) {
            throw InputException.at(place, "\"" + letter + "\" is not a Pauli letter. Use I, X, Y and Z, or _ for I.");
        }
        if (qubit >= CheckLimits.MAX_QUBITS) {
            throw CheckLimits.tooManyQubits(place, qubit + 1L);
        }
        highest = Math.max(highest, qubit);
        namesFirstQubit |= qubit == 0;
        if (letter == 'X' || letter == 'Y') {
            x.flip(qubit);
        }
        if (letter == 'Z' || letter == 'Y') {
            z.flip(qubit);
        }
    }
}
