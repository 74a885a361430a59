package nishimori.report;

import java.math.BigDecimal;
import java.math.MathContext;
import nishimori.store.Csv;

/** Numbers for people to read, with a decimal point in every locale. */
public final class Digits {
    private Digits() {}

    /** Rounded to so many significant digits, with no trailing zeros. NaN is a dash. */
    public static String of(double value, int significant) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "-" : Csv.number(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(significant)).stripTrailingZeros();
        if (value == 0 || (rounded.abs().doubleValue() >= 1e-4 && Math.abs(value) < 1e9)) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    static String cell(Object cell) {
        return cell instanceof Double real ? of(real, 4) : cell.toString();
    }
}
