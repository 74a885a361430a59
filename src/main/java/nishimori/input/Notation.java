package nishimori.input;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Pattern;

/** How a file writes its numbers, as far as the numbers themselves show. */
public enum Notation {
    /** 1,234.5 */
    POINT,
    /** 1.234,5 */
    COMMA,
    /** No number shows it, or they disagree. */
    UNKNOWN;

    private static final int MAX_LENGTH = 400;
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?");
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}([, '’]\\d{3})+(\\.\\d*)?");

    /** What one text shows: nothing, unless it is a number in just one of the two notations. */
    public static Notation shownBy(String text) {
        if (text.indexOf('.') < 0 && text.indexOf(',') < 0) {
            return UNKNOWN;
        }
        boolean point = POINT.parse(text).isPresent();
        return point == COMMA.parse(text).isPresent() ? UNKNOWN : point ? POINT : COMMA;
    }

    /**
     * The number in a text, which may have grouped thousands and a percent sign. {@link #UNKNOWN} gives it only where
     * there is a single reading.
     */
    public Optional<BigDecimal> parse(String text) {
        if (this == UNKNOWN) {
            Optional<BigDecimal> point = POINT.parse(text);
            Optional<BigDecimal> comma = COMMA.parse(text);
            return point.isPresent() && comma.isPresent() && !point.equals(comma)
                    ? Optional.empty()
                    : point.or(() -> comma);
        }
        String clean = withPoint(text).strip();
        boolean percent = clean.endsWith("%");
        clean = percent ? clean.substring(0, clean.length() - 1).strip() : clean;
        if (clean.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        if (!PLAIN.matcher(clean).matches()) {
            if (!GROUPED.matcher(clean).matches()) {
                return Optional.empty();
            }
            clean = clean.replaceAll("[, '’]", "");
        }
        return Optional.of(new BigDecimal(clean).scaleByPowerOfTen(percent ? -2 : 0));
    }

    private String withPoint(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            char c = chars[i];
            if (this == COMMA && (c == ',' || c == '.')) {
                chars[i] = c == ',' ? '.' : ',';
            } else if (Character.isSpaceChar(c)) {
                chars[i] = ' ';
            } else if (c == '−') {
                chars[i] = '-';
            }
        }
        return new String(chars);
    }
}
