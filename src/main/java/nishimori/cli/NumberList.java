package nishimori.cli;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.input.InputException;

/** A flag's list of numbers and ranges, as in {@code 2,3,5..30:5}. A range without a step goes up by 1. */
final class NumberList {
    private static final int MAX_VALUES = 1000;
    private static final String NUMBER = "([-+]?(?:\\d{1,30}(?:\\.\\d{1,30})?|\\.\\d{1,30})(?:[eE][-+]?\\d{1,2})?)";
    private static final Pattern ITEM = Pattern.compile(NUMBER + "(?:\\.\\." + NUMBER + "(?::" + NUMBER + ")?)?");

    private NumberList() {}

    static List<Double> parse(String text) {
        List<Double> values = new ArrayList<>();
        for (String item : text.split(",", -1)) {
            Matcher match = ITEM.matcher(item.strip());
            if (!match.matches()) {
                throw new InputException("\"" + item + "\" is no number or range. Write a list such as 2,5,10 or a"
                        + " range such as 2..30 or 0.1..0.5:0.05.");
            }
            BigDecimal from = new BigDecimal(match.group(1));
            BigDecimal to = match.group(2) == null ? from : new BigDecimal(match.group(2));
            BigDecimal step = match.group(3) == null ? BigDecimal.ONE : new BigDecimal(match.group(3));
            if (step.signum() <= 0 || to.compareTo(from) < 0) {
                throw new InputException(
                        "the range " + item + " does not rise. Write LOW..HIGH:STEP with a positive step.");
            }
            if (match.group(3) == null && to.subtract(from).remainder(step).signum() != 0) {
                throw new InputException("the range " + item + " needs a step. Add one, as in " + item + ":0.05.");
            }
            // Decimal steps land on 0.3, where binary ones would give 0.30000000000000004.
            for (BigDecimal value = from; value.compareTo(to) <= 0; value = value.add(step)) {
                if (values.size() == MAX_VALUES) {
                    throw new InputException(item + " takes the list past its limit of " + MAX_VALUES
                            + " values. Take a larger step or a shorter range.");
                }
                values.add(value.doubleValue());
            }
        }
        return values;
    }
}
