package nishimori.campaign.decoding.internal.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads the parameters in the name of a circuit's file, which is all the metadata that {@code sinter collect} writes by
 * default. It knows the forms {@code d=3,p=0.001.stim} and {@code surface_d3_p0.001.stim}, in folders' names too.
 */
final class FileNameTerms {
    private static final int MAX_LENGTH = 1024;
    private static final Pattern EXTENSIONS = Pattern.compile("(\\.[A-Za-z]+)+$");

    /** Commas inside brackets, as in {@code nkd=[[72,12,6]]}, do not end a term. */
    private static final Pattern SEPARATOR = Pattern.compile("[/\\\\]|,(?![^\\[]*\\])");

    private static final Pattern TERM = Pattern.compile("\\s*([^=]+?)\\s*=(.*)");

    private final Pattern joinedTerm;

    /** These keys may also be set off from their numbers by an underscore or a hyphen. */
    FileNameTerms(List<String> knownKeys) {
        String known = knownKeys.stream().map(Pattern::quote).collect(Collectors.joining("|"));
        // In p0_001 or p0p001 the number goes on, so it is not taken for 0.
        joinedTerm = Pattern.compile("(?i)(?<![a-z0-9.=])(?:(" + known + ")[_=-]|([a-z]+)=?)(?![-+])(" + Labels.NUMBER
                + ")(?![a-z0-9.]|_\\d)");
    }

    /** The terms of a name. What is left of it stays under its own key, since it may tell experiments apart. */
    Map<String, String> of(String key, String name) {
        if (name.length() > MAX_LENGTH) {
            return Map.of(key, name);
        }
        Map<String, String> terms = new TreeMap<>();
        List<String> rest = new ArrayList<>();
        for (String part : SEPARATOR.split(EXTENSIONS.matcher(name).replaceFirst(""), -1)) {
            boolean oneTerm = name.contains(",") && part.indexOf('=') == part.lastIndexOf('=') && part.contains("=");
            String left = oneTerm
                    ? part
                    : joinedTerm.matcher(part).replaceAll(found -> {
                        String term = found.group(1) != null ? found.group(1) : found.group(2);
                        return put(terms, term, found.group(3)) ? "" : "$0";
                    });
            left = left.replaceAll("^[_ -]+|[_ -]+$", "");
            Matcher term = TERM.matcher(left);
            if (!left.isEmpty() && !(term.matches() && put(terms, term.group(1), term.group(2)))) {
                rest.add(left);
            }
        }
        terms.put(key, String.join("/", rest));
        return terms;
    }

    /** False if the key already has another value. */
    private static boolean put(Map<String, String> terms, String key, String text) {
        String value = Labels.canonical(text);
        return terms.computeIfAbsent(key, absent -> value).equals(value);
    }
}
