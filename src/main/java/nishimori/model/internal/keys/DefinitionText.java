package nishimori.model.internal.keys;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes the keys of a model as TOML. This text keys random streams, so what it writes must never change. */
public final class DefinitionText {
    private final List<String> entries = new ArrayList<>();

    public DefinitionText text(String key, String value) {
        return entry(key, quoted(value));
    }

    public DefinitionText choice(String key, Enum<?> value) {
        return text(key, word(value));
    }

    public DefinitionText choices(String key, List<? extends Enum<?>> values) {
        return texts(key, values.stream().map(DefinitionText::word).toList());
    }

    public DefinitionText texts(String key, List<String> values) {
        return entry(key, values.stream().map(DefinitionText::quoted).collect(Collectors.joining(", ", "[", "]")));
    }

    public DefinitionText number(String key, double value) {
        return entry(key, decimal(value));
    }

    public DefinitionText rate(String key, LinearRate rate) {
        return rate.perP() == 0 ? number(key, rate.constant()) : text(key, rate.toString());
    }

    public DefinitionText table(String key, DefinitionText table) {
        return entry(key, table.inline());
    }

    public DefinitionText entry(String key, String toml) {
        entries.add(key + " = " + toml);
        return this;
    }

    /** Gives a key that is there another value, in its place. */
    public DefinitionText replace(String key, String toml) {
        entries.replaceAll(entry -> entry.startsWith(key + " = ") ? key + " = " + toml : entry);
        return this;
    }

    public String inline() {
        return "{ " + String.join(", ", entries) + " }";
    }

    public String lines() {
        return String.join("\n", entries) + "\n";
    }

    /** A constant as a model file spells it. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The fewest digits that read back as this number. {@code Double.toString} differs between Java versions. */
    public static String decimal(double value) {
        BigDecimal exact = new BigDecimal(value);
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits));
            if (rounded.doubleValue() == value) {
                return rounded.toPlainString();
            }
        }
    }

    /** A number cut to the digits that a message needs. */
    public static String brief(double value) {
        return new BigDecimal(value)
                .round(new MathContext(6))
                .stripTrailingZeros()
                .toPlainString();
    }

    /** Text as a TOML string. */
    public static String quoted(String text) {
        StringBuilder toml = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c)) {
                toml.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                toml.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return toml.append('"').toString();
    }
}
