package nishimori.campaign.tempering;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import nishimori.input.Setting;

/** A whole number that may depend on the size: {@code 1000}, or {@code { 4 = 200, 8 = 1000 }}, each from that size up. */
record BySize(NavigableMap<Integer, Integer> fromSize) {
    static BySize read(Optional<Setting> setting, int fallback, int min, int max) {
        NavigableMap<Integer, Integer> values = new TreeMap<>();
        if (setting.isEmpty() || !setting.get().isTable()) {
            values.put(0, setting.map(given -> given.integer(min, max)).orElse(fallback));
            return new BySize(values);
        }
        for (String key : setting.get().keys()) {
            Setting entry = setting.get().get(key, "1000");
            if (!key.matches("\\d{1,6}")) {
                throw entry.error("does not start with a size. Write, say, { 4 = 200, 8 = 1000 }.");
            }
            values.put(Integer.parseInt(key), entry.integer(min, max));
        }
        if (values.isEmpty()) {
            throw setting.get().error("is empty. Give a number, or one by size such as { 4 = 200, 8 = 1000 }.");
        }
        return new BySize(values);
    }

    int at(int size) {
        return Objects.requireNonNullElse(fromSize.floorEntry(size), fromSize.firstEntry())
                .getValue();
    }

    /** As it would be written in a run file. */
    Object written() {
        if (fromSize.size() == 1) {
            return fromSize.firstEntry().getValue();
        }
        Map<String, Object> table = new LinkedHashMap<>();
        fromSize.forEach((size, value) -> table.put(size.toString(), value));
        return table;
    }
}
