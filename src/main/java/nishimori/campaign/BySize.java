package nishimori.campaign;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import nishimori.input.Setting;

/** A whole number that may depend on the size: {@code 1000}, or {@code { 4 = 200, 8 = 1000 }}, each from that size up. */
public record BySize(NavigableMap<Integer, Long> fromSize) {
    public static BySize read(Optional<Setting> setting, long fallback, long min, long max) {
        NavigableMap<Integer, Long> values = new TreeMap<>();
        if (setting.isEmpty() || !setting.get().isTable()) {
            values.put(0, setting.map(given -> given.whole(min, max)).orElse(fallback));
            return new BySize(values);
        }
        for (String key : setting.get().keys()) {
            Setting entry = setting.get().get(key, "1000");
            if (!key.matches("\\d{1,6}")) {
                throw entry.error("does not start with a size. Write, say, { 4 = 200, 8 = 1000 }.");
            }
            values.put(Integer.parseInt(key), entry.whole(min, max));
        }
        if (values.isEmpty()) {
            throw setting.get().error("is empty. Give a number, or one by size such as { 4 = 200, 8 = 1000 }.");
        }
        return new BySize(values);
    }

    public long at(int size) {
        return Objects.requireNonNullElse(fromSize.floorEntry(size), fromSize.firstEntry())
                .getValue();
    }

    /** For a number that was read with a limit in the range of an int. */
    public int intAt(int size) {
        return Math.toIntExact(at(size));
    }

    public boolean isUniform() {
        return fromSize.size() == 1;
    }

    /** As it would be written in a run file. */
    public Object written() {
        if (isUniform()) {
            return fromSize.firstEntry().getValue();
        }
        Map<String, Object> table = new LinkedHashMap<>();
        fromSize.forEach((size, value) -> table.put(size.toString(), value));
        return table;
    }
}
