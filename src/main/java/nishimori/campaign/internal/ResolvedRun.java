package nishimori.campaign.internal;

import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import nishimori.internal.ControlCharacters;
import nishimori.model.Model;
import nishimori.store.Csv;

/** Writes a run file out in full: every default, every point, and the definition of every model. */
public final class ResolvedRun {
    private ResolvedRun() {}

    /** The shared {@code settings}, the definitions of the {@code models}, and the settings of each section by its name. */
    public static String of(
            Map<String, Object> settings, List<Model> models, Map<String, Map<String, Object>> sections) {
        StringBuilder text = new StringBuilder(lines(settings));
        for (Model model : models) {
            text.append("\n[[model]]\n").append(model.definition().strip()).append('\n');
        }
        sections.forEach((name, section) -> text.append("\n[" + name + "]\n").append(lines(section)));
        return text.toString();
    }

    private static String lines(Map<String, Object> table) {
        return table.entrySet().stream().map(entry -> pair(entry) + "\n").collect(Collectors.joining());
    }

    private static String pair(Map.Entry<?, ?> entry) {
        String key = entry.getKey().toString();
        return (key.matches("[\\w-]+") ? key : value(key)) + " = " + value(entry.getValue());
    }

    private static String value(Object value) {
        if (value instanceof Map<?, ?> table) {
            return table.entrySet().stream().map(ResolvedRun::pair).collect(Collectors.joining(", ", "{ ", " }"));
        }
        if (value instanceof Collection<?> list) {
            return list.stream().map(ResolvedRun::value).collect(Collectors.joining(", ", "[", "]"));
        }
        if (value instanceof Double real) {
            return Csv.number(real);
        }
        if (value instanceof Number || value instanceof Boolean) {
            return value.toString();
        }
        Object text = value instanceof Path path ? path.toAbsolutePath().normalize() : value;
        return '"'
                + ControlCharacters.escape(text.toString().replace("\\", "\\\\").replace("\"", "\\\""))
                + '"';
    }
}
