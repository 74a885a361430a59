package nishimori.campaign.decoding.internal.counts;

import com.google.gson.JsonObject;
import java.util.HexFormat;
import java.util.List;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.internal.Sha256;
import nishimori.store.Table;

/**
 * Writes {@code stats.csv}, in sinter's format.
 *
 * <p>A row's {@code strong_id} is a digest of its experiment, followed by the seed. So a reader can tell the three cases
 * apart: other experiments, more shots of one experiment, and the very same shots again.
 */
public final class StatsFile {
    /** The key of the metadata that says what {@code p} stands for. */
    static final String VARIABLE = "variable";

    /** The hexadecimal digits of an id that stand for the experiment. The seed takes 16 more. */
    static final int EXPERIMENT_DIGITS = 32;

    /**
     * One decoder's counts at one point.
     *
     * @param point with 0 rounds if they are unknown
     * @param experiment any text that differs wherever the circuit, its post-selection or the decoder does
     */
    public record StatsRow(
            String model,
            String variable,
            SweepPoint point,
            String decoder,
            ShotCounts counts,
            String experiment,
            long seed) {}

    private StatsFile() {}

    public static Table table(List<StatsRow> rows) {
        Table table = new Table(
                "shots", "errors", "discards", "seconds", "decoder", "strong_id", "json_metadata", "custom_counts");
        for (StatsRow row : rows) {
            String metadata = metadata(row);
            // Sinter refuses one id with two sets of metadata, so they are part of it.
            String id = Sha256.hex(row.experiment + "\n" + row.decoder + "\n" + metadata)
                            .substring(0, EXPERIMENT_DIGITS)
                    + HexFormat.of().toHexDigits(row.seed);
            ShotCounts counts = row.counts;
            double seconds = Double.isNaN(counts.seconds()) ? 0 : counts.seconds();
            table.add(counts.drawn(), counts.errors(), counts.discards(), seconds, row.decoder, id, metadata, "");
        }
        return table;
    }

    private static String metadata(StatsRow row) {
        JsonObject metadata = new JsonObject();
        metadata.addProperty("d", row.point.size());
        metadata.addProperty(CountRow.MODEL, row.model);
        metadata.addProperty("p", row.point.p());
        if (row.point.rounds() > 0) {
            metadata.addProperty("r", row.point.rounds());
        }
        metadata.addProperty(VARIABLE, row.variable);
        return metadata.toString();
    }
}
