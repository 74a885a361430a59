package nishimori.campaign;

import java.util.Collection;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.campaign.internal.folder.RunManifest;
import nishimori.input.Setting;

/** The key {@code rounds}: a number, a table by size, or a multiple of the size such as {@code "3d"} or {@code "d+1"}. */
record RoundsBySize(int perSize, BySize constant) {
    /** What holds without the key. */
    static final RoundsBySize THE_SIZE = linear(1, 0);

    static final int MAX_ROUNDS = 1_000_000;

    private static final Pattern FORMULA = Pattern.compile("(?:([1-9]\\d{0,6})\\*?)?(?:d|l|size)([-+]\\d{1,7})?");

    /** Reads the key, and refuses it if the rounds are out of range at any of these sizes. */
    static RoundsBySize read(Setting key, Collection<Integer> sizes) {
        if (!key.isText()) {
            return new RoundsBySize(0, BySize.read(Optional.of(key), 0, 1, MAX_ROUNDS));
        }
        Matcher formula =
                FORMULA.matcher(key.text().toLowerCase(Locale.ROOT).replaceAll("(?<!\\d) +| +(?![ \\d])", ""));
        if (!formula.matches()) {
            throw key.error("is not a number of rounds. Write a number without quotes, a whole multiple of the size"
                    + " such as \"3d\" or \"2d+1\", or a table by size such as { 3 = 9, 5 = 15 }.");
        }
        RoundsBySize rounds = linear(
                formula.group(1) == null ? 1 : Integer.parseInt(formula.group(1)),
                formula.group(2) == null ? 0 : Integer.parseInt(formula.group(2)));
        for (int size : sizes) {
            long count = rounds.unchecked(size);
            if (count < 1 || count > MAX_ROUNDS) {
                throw key.error(
                        "makes " + count + " rounds at size " + size + ". Keep them from 1 to " + MAX_ROUNDS + ".");
            }
        }
        return rounds;
    }

    int at(int size) {
        return Math.toIntExact(unchecked(size));
    }

    /** As it would be written in a run file. */
    Object written() {
        if (perSize == 0) {
            return constant.written();
        }
        long offset = constant.at(0);
        return (perSize == 1 ? "d" : perSize + "d") + (offset == 0 ? "" : String.format(Locale.ROOT, "%+d", offset));
    }

    /** What a folder remembers of it. A table has an entry for each size, so that it can grow with the sizes. */
    Map<String, String> physics(Collection<Integer> sizes) {
        if (constant.isUniform()) {
            return Map.of(
                    RunManifest.ROUNDS,
                    equals(THE_SIZE) ? "the size" : written().toString());
        }
        Map<String, String> physics = new TreeMap<>(Map.of(RunManifest.ROUNDS, "a table by size"));
        sizes.forEach(size -> physics.put(RunManifest.ROUNDS + " at size " + size, Integer.toString(at(size))));
        return physics;
    }

    private long unchecked(int size) {
        return (long) perSize * size + constant.at(size);
    }

    private static RoundsBySize linear(int perSize, long offset) {
        return new RoundsBySize(perSize, new BySize(new TreeMap<>(Map.of(0, offset))));
    }
}
