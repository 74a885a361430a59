package nishimori.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import nishimori.optimal.Bracket;
import nishimori.optimal.Score;
import nishimori.stats.Interval;
import nishimori.store.Csv;
import nishimori.store.Table;

/** What {@code score} prints, for a reader or for a script. */
record ScoreTable(Score score, String reference) {
    enum Format {
        TABLE,
        CSV
    }

    private record ScoreRow(String key, String label, Interval interval) {}

    void print(Format format, PrintWriter out) {
        if (format == Format.CSV) {
            out.print(Csv.text(csvTable()));
        } else {
            printTable(out);
        }
        out.flush();
    }

    void warn(PrintWriter err) {
        score.check()
                .filter(bracket -> !bracket.hasMet())
                .ifPresent(bracket -> err.println("Warning: " + OptimumTable.advice(bracket, "Raise --check_shots.")));
        if (score.beatsOptimum()) {
            err.println("Warning: the decoder beats the optimum beyond chance. The shots may not follow the model, or"
                    + " the decoder may have seen more than the detection events."
                    + (score.check().isPresent() ? " Or optimal needs more --effort." : ""));
        }
    }

    private List<ScoreRow> rows() {
        return List.of(
                new ScoreRow("rate", "decoder's failure rate", score.rate()),
                new ScoreRow("optimal_rate", "optimal failure rate", score.optimumRate()),
                new ScoreRow("gap", "gap (difference)", score.gap()),
                new ScoreRow("factor", "factor (ratio)", score.factor()));
    }

    private Table csvTable() {
        List<String> columns = new ArrayList<>(List.of("reference", "shots", "errors", "optimal_errors", "both_wrong"));
        List<Object> cells = new ArrayList<>(
                List.of(reference, score.shots(), score.errors(), score.optimumErrors(), score.bothWrong()));
        for (ScoreRow row : rows()) {
            Interval interval = row.interval();
            columns.addAll(List.of(row.key(), row.key() + "_low", row.key() + "_high"));
            cells.addAll(List.of(interval.value(), interval.low(), interval.high()));
        }
        columns.add("bounds_met");
        cells.add(score.check().map(Bracket::hasMet).orElse(true));
        return new Table(columns).add(cells);
    }

    private void printTable(PrintWriter out) {
        out.printf(
                Locale.ROOT,
                "Of %d shots, the decoder got %d wrong and %s got %d wrong; both failed on %d.%n%n",
                score.shots(),
                score.errors(),
                reference,
                score.optimumErrors(),
                score.bothWrong());
        out.printf("%-24s %10s   %s%n", "", "value", "95% interval");
        for (ScoreRow row : rows()) {
            Interval interval = row.interval();
            out.printf(
                    "%-24s %10s   %s to %s%n",
                    row.label(), brief(interval.value()), brief(interval.low()), brief(interval.high()));
        }
        score.check()
                .ifPresent(bracket -> out.printf(
                        Locale.ROOT,
                        "%nOn %d shots drawn from the model, the optimum lies between %s and %s (95%%).%nThe intervals allow"
                                + " for a reference that fails up to %s too often.%n",
                        bracket.shots(),
                        brief(bracket.optimum().low()),
                        brief(bracket.optimum().high()),
                        brief(score.slack().high())));
    }

    private static String brief(double value) {
        if (Double.isNaN(value)) {
            return "unknown";
        }
        return Double.isInfinite(value) ? "infinity" : String.format(Locale.ROOT, "%.4g", value);
    }
}
