package nishimori.campaign.decoding.internal.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Sweep;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.input.CsvTable;
import nishimori.stats.Estimate;
import nishimori.stats.Interval;
import nishimori.store.Table;

/** The columns of {@code rates.csv}. */
public final class RatesFile {
    private static final Estimate ABSENT = new Estimate(Double.NaN, Double.NaN);

    private RatesFile() {}

    public static Table table(List<Sweep> sweeps) {
        Table table = new Table(
                "model",
                "decoder",
                "size",
                "rounds",
                "p",
                "shots",
                "errors",
                "rate",
                "low",
                "high",
                "rate_per_round",
                "defects",
                "weight",
                "decoder_failure_rate",
                "seconds_per_shot",
                "lower_bound",
                "lower_bound_err",
                "upper_bound",
                "upper_bound_err",
                "class_entropy",
                "class_entropy_err",
                "bounds_met",
                "discard_rate",
                "method");
        sweeps.forEach(sweep -> sweep.rates().forEach(rate -> table.add(row(sweep.model(), rate))));
        return table;
    }

    private static List<Object> row(String model, Rate rate) {
        SweepPoint point = rate.point();
        Interval interval = rate.interval();
        Rate.Diagnostics means = rate.diagnostics();
        Estimate lower = rate.optimum().map(Rate.Optimum::lower).orElse(ABSENT);
        Estimate upper = rate.optimum().map(Rate.Optimum::upper).orElse(ABSENT);
        Estimate entropy = rate.optimum().map(Rate.Optimum::entropy).orElse(ABSENT);
        double met = rate.optimum().map(optimum -> optimum.met() ? 1.0 : 0.0).orElse(Double.NaN);
        List<Object> row = new ArrayList<>(List.of(model, rate.decoder(), point.size(), point.rounds(), point.p()));
        row.addAll(List.of(rate.shots(), rate.errors(), interval.value(), interval.low(), interval.high()));
        row.addAll(List.of(rate.perRound(), means.defects(), means.weight(), means.missRate(), means.seconds()));
        row.addAll(List.of(lower.value(), lower.error(), upper.value(), upper.error()));
        row.addAll(List.of(entropy.value(), entropy.error(), met, means.discardRate()));
        row.add(rate.optimum().map(Rate.Optimum::method).orElse(""));
        return row;
    }

    /** The rate and its interval in a row of {@code optimal} or {@code exact}. */
    public static Rate readOptimum(CsvTable.Row row) {
        SweepPoint point = new SweepPoint(
                (int) row.get("size").whole(1, CountRow.MAX_SIZE),
                (int) row.get("rounds").whole(0, Integer.MAX_VALUE),
                row.get("p").number());
        long shots = row.get("shots").whole(0, CountRow.MAX_SHOTS);

        return new Rate(
                point,
                row.get("decoder").text(),
                shots,
                row.get("errors").whole(0, shots),
                new Interval(
                        row.get("rate").probability(),
                        row.get("low").probability(),
                        row.get("high").probability()),
                CountRow.NO_MEANS,
                Optional.of(new Rate.Optimum(
                        ABSENT, ABSENT, ABSENT, row.get("bounds_met").number() == 1, "")));
    }
}
