package nishimori.model.internal.keys;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.input.Setting;

/** A probability that is a constant, a multiple of p, or their sum: 0.01, "2p/3" or "0.001 + p". */
public record LinearRate(double constant, double perP) {
    public static final LinearRate ZERO = new LinearRate(0, 0);
    public static final LinearRate P = new LinearRate(0, 1);
    public static final String NONE_DEPENDS_ON_P = "has no rate that depends on p. A plain number is a constant: for a"
            + " multiple of p, write \"0.5p\" in place of 0.5.";

    private static final double MAX_MULTIPLE = 1e6;
    private static final String NUMBER = "(\\d*\\.?\\d++(?:e-?\\d+)?)";
    private static final String FACTOR = "(?:" + NUMBER + "(?:/" + NUMBER + ")?\\*?)?";
    private static final Pattern FORMULA =
            Pattern.compile("(?:" + NUMBER + "\\+)?" + FACTOR + "p(?:\\*" + NUMBER + ")?(?:/" + NUMBER + ")?");

    /** The rate under a key of a table, or the default where the key is absent. */
    public static LinearRate read(Setting table, String key, LinearRate absent) {
        return table.find(key).map(LinearRate::read).orElse(absent);
    }

    public static LinearRate read(Setting setting) {
        if (!setting.isText()) {
            return new LinearRate(setting.probability(), 0);
        }
        Matcher parts = FORMULA.matcher(setting.text().toLowerCase(Locale.ROOT).replaceAll("\\s*([+*/p])\\s*", "$1"));
        if (setting.text().length() > 400 || !parts.matches()) {
            throw setting.error("is not a rate. Write a constant without quotes, such as 0.01, or a multiple of p"
                    + " in quotes, such as \"p\", \"0.5p\" or \"2p/3\".");
        }
        double constant = number(parts, 1, 0);
        double perP = number(parts, 2, 1) * number(parts, 4, 1) / (number(parts, 3, 1) * number(parts, 5, 1));
        if (!(constant <= 1 && perP <= MAX_MULTIPLE)) {
            throw setting.error("is out of range. Keep the constant within 1, and the multiple of p within 1e6.");
        }
        return new LinearRate(constant, perP);
    }

    private static double number(Matcher parts, int group, double absent) {
        return parts.group(group) == null ? absent : Double.parseDouble(parts.group(group));
    }

    public double at(double p) {
        return constant + perP * p;
    }

    public boolean isZero() {
        return constant == 0 && perP == 0;
    }

    public LinearRate plus(LinearRate other) {
        return new LinearRate(constant + other.constant, perP + other.perP);
    }

    public LinearRate times(double numerator, double denominator) {
        return new LinearRate(constant * numerator / denominator, perP * numerator / denominator);
    }

    /** Why p is too large for this rate, which {@code what} names; a clause and a remedy. */
    public Optional<String> excess(String what, double p) {
        if (at(p) <= 1 + 1e-12) {
            return Optional.empty();
        }
        String remedy = constant < 1
                ? "Keep p below " + DefinitionText.brief((1 - constant) / perP) + "."
                : "Lower the model's constant rates.";
        return Optional.of(what + " would be " + DefinitionText.brief(at(p)) + ", above 1. " + remedy);
    }

    @Override
    public String toString() {
        String multiple = perP == 1 ? "p" : DefinitionText.decimal(perP) + "p";
        if (constant == 0 && perP != 0) {
            return multiple;
        }
        return DefinitionText.decimal(constant) + (perP == 0 ? "" : " + " + multiple);
    }
}
