package nishimori.campaign.decoding.internal.counts;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import nishimori.analysis.SizeKind;
import nishimori.internal.Sha256;

/** Builds a file as sinter writes it. Metadata is given with single quotes, and without its braces. */
final class SinterText {
    static final ImportOptions USUAL = choosing();

    private final StringBuilder text =
            new StringBuilder("shots,errors,discards,seconds,decoder,strong_id,json_metadata,custom_counts\n");

    static ImportOptions choosing(String... where) {
        return new ImportOptions(
                Optional.empty(), Optional.empty(), Optional.empty(), List.of(where), List.of(), SizeKind.UNSTATED);
    }

    SinterText row(long shots, long errors, String decoder, String id, String metadata) {
        text.append(shots + "," + errors + ",0,1.0," + decoder + "," + id + ",\"{" + metadata.replace("'", "\"\"")
                + "}\",\n");
        return this;
    }

    SinterText row(String decoder, String metadata) {
        return row(1000, 10, decoder, Sha256.hex(decoder + metadata), metadata);
    }

    /** A row for each of these sizes at each of p = 0.01, 0.02 and 0.04. */
    SinterText sweep(List<Integer> sizes, BiFunction<Integer, Double, String> metadata) {
        sizes.forEach(d -> List.of(0.01, 0.02, 0.04).forEach(p -> row("mwpm", metadata.apply(d, p))));
        return this;
    }

    Path write(Path file) {
        try {
            return Files.writeString(file, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    ImportedCounts read(Path folder, ImportOptions options) {
        return new ImportedCounts(List.of(write(folder.resolve("s.csv"))), options);
    }
}
