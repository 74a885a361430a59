package nishimori.input;

import java.math.BigDecimal;
import java.util.Optional;

/** A cell of a {@link CsvTable} that knows its place and column, so that every refusal names them. */
public final class Cell {
    private static final int MAX_SHOWN = 80;

    private final String place;
    private final String column;
    private final String text;
    private final Notation notation;

    Cell(String place, String column, String text, Notation notation) {
        this.place = place;
        this.column = column;
        this.text = text;
        this.notation = notation;
    }

    /** A refusal that reads "file:line: column = value {@code problem}". The problem should end with the remedy. */
    public InputException error(String problem) {
        String shown = text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text;
        return InputException.at(place, column + " = \"" + shown + "\" " + problem);
    }

    public boolean isEmpty() {
        return text.isEmpty();
    }

    /** The text, without the spaces around it. */
    public String text() {
        if (text.indexOf('\uFFFD') >= 0) {
            throw error("has characters in an unknown encoding. Save the file as UTF-8.");
        }
        return text;
    }

    /** A finite number. Unless the file shows decimal commas, 1.234 is a little over one. */
    public double number() {
        boolean plain = notation == Notation.UNKNOWN && text.indexOf(',') < 0;
        double number = (plain ? Notation.POINT.parse(text) : Optional.<BigDecimal>empty())
                .orElseGet(this::decimal)
                .doubleValue();
        if (!Double.isFinite(number)) {
            throw error("is too large. Check its exponent.");
        }
        return number + 0.0;
    }

    public double probability() {
        double p = number();
        if (p < 0 || p > 1) {
            throw error("is not a probability. Give a number from 0 to 1, such as 0.06 for 6%.");
        }
        return p;
    }

    /** A whole number within inclusive bounds. Writing it as 1e6 or 5.0 is fine. */
    public long whole(long min, long max) {
        BigDecimal number = decimal();
        if (number.compareTo(BigDecimal.valueOf(min)) < 0 || number.compareTo(BigDecimal.valueOf(max)) > 0) {
            throw error("is out of range. Give a number from " + min + " to " + max + ".");
        }
        if (number.stripTrailingZeros().scale() > 0) {
            throw error("is not a whole number. Write it with digits alone.");
        }
        return number.longValue();
    }

    private BigDecimal decimal() {
        return notation.parse(text).orElseThrow(() -> {
            if (isEmpty()) {
                return error("is empty. Fill it in, or remove the row.");
            }
            return Notation.POINT.parse(text).isPresent()
                    ? error("is ambiguous: its mark may set off decimals or thousands. Use a decimal point"
                            + " throughout, and no mark between thousands.")
                    : error("is not a number. Write one such as 0.05.");
        });
    }
}
