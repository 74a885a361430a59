package nishimori.campaign.decoding.internal.counts;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.input.Cell;
import nishimori.input.CsvTable;

/** The result files of LiDMaS+, which give a rate and its trials, and name no decoder unless they were merged. */
final class LidmasFile {
    static final List<String> COLUMNS = List.of("mode", "distance", "trials", "ler");

    private LidmasFile() {}

    static CountRow read(Path file, CsvTable.Row row, String decoder) {
        String mode = row.get("mode").text().toLowerCase(Locale.ROOT);
        boolean gaussian = mode.contains("hybrid") || mode.contains("gkp");
        if (!gaussian && !mode.contains("pauli") && !mode.contains("css")) {
            throw row.get("mode").error("is not a noise mode. Write pauli, css, hybrid or gkp, or remove the row.");
        }
        Cell strength = row.get(gaussian ? "sigma" : "pauli_p");
        double noise = gaussian ? strength.number() : strength.probability();
        if (noise < 0) {
            throw strength.error("is negative. Give a width of 0 or more.");
        }
        Map<String, String> labels = new TreeMap<>(Map.of(CountRow.MODEL, mode));
        row.find("mwpm_graph").ifPresent(cell -> labels.put("mwpm_graph", cell.text()));
        long trials = row.get("trials").whole(0, CountRow.MAX_SHOTS);
        return new CountRow(
                CountRow.Origin.withoutId(file, row.place()),
                labels,
                gaussian ? "sigma" : "p",
                decoder,
                new SweepPoint((int) row.get("distance").whole(1, CountRow.MAX_SIZE), 0, noise),
                new ShotCounts(trials, Math.round(row.get("ler").probability() * trials), 0, Double.NaN),
                new Rate.Diagnostics(
                        0,
                        mean(row, "defect_mean"),
                        mean(row, "weight_mean"),
                        mean(row, "decoder_fail_rate"),
                        Double.NaN));
    }

    private static double mean(CsvTable.Row row, String column) {
        return row.find(column).map(Cell::number).orElse(Double.NaN);
    }
}
