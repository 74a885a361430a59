package nishimori.campaign;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.input.InputException;

/** Part {@code index} of a run that is split into {@code count} parts of about equal cost. It counts from 1. */
public record Shard(int index, int count) {
    public static final int MAX_COUNT = 100_000;
    public static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

    public Shard {
        if (index < 1 || index > count || count > MAX_COUNT) {
            throw notAShard(index + "/" + count);
        }
    }

    /** Reads {@code I/N}. */
    public static Shard parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            throw notAShard(text);
        }
        return new Shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
    }

    @Override
    public String toString() {
        return index + "/" + count;
    }

    private static InputException notAShard(String text) {
        return new InputException("--shard " + text + " is not a shard. Write I/N, with I from 1 to N and N at most "
                + MAX_COUNT + ", such as 1/4.");
    }
}
