package nishimori.campaign.decoding.internal.counts;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Gives each decoder of imported counts one name. */
final class DecoderNames {
    private final Map<String, String> spellings = new HashMap<>();

    /** Names that differ only as typing makes them differ are one decoder. */
    String firstSpelling(String name) {
        String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return spellings.computeIfAbsent(plain.replaceFirst("\\.$", ""), key -> name);
    }

    /**
     * Takes the decoders' options, such as {@code decoder_params.alpha}, out of the labels, so that decoders can be
     * compared on one model. Options in which the rows of one decoder differ join its name.
     */
    static List<CountRow> withOptions(List<CountRow> rows) {
        Map<String, List<LabelColumn>> telling = new HashMap<>();
        for (List<CountRow> ofDecoder : CountPool.grouped(rows, CountRow::decoder)) {
            telling.put(ofDecoder.get(0).decoder(), tellingOptions(ofDecoder));
        }
        List<CountRow> named = new ArrayList<>();
        for (CountRow row : rows) {
            String options = telling.getOrDefault(row.decoder(), List.of()).stream()
                    .map(column -> column.term(row))
                    .collect(Collectors.joining(","));
            named.add(withoutOptions(row).withDecoder(row.decoder() + (options.isEmpty() ? "" : "(" + options + ")")));
        }
        return named;
    }

    private static List<LabelColumn> tellingOptions(List<CountRow> rows) {
        Collection<List<CountRow>> points =
                CountPool.grouped(rows, row -> withoutOptions(row).description());
        return rows.stream()
                .flatMap(row -> row.labels().keySet().stream())
                .filter(DecoderNames::isOption)
                .distinct()
                .sorted()
                .map(key -> new LabelColumn(key, rows))
                .filter(column -> column.varies()
                        && (!column.followsThePoint() || points.stream().anyMatch(column::variesIn)))
                .toList();
    }

    private static CountRow withoutOptions(CountRow row) {
        if (row.labels().keySet().stream().noneMatch(DecoderNames::isOption)) {
            return row;
        }
        Map<String, String> labels = new TreeMap<>(row.labels());
        labels.keySet().removeIf(DecoderNames::isOption);
        return row.withLabels(labels);
    }

    private static boolean isOption(String key) {
        return key.toLowerCase(Locale.ROOT).startsWith("decoder");
    }
}
