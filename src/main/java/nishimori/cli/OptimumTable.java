package nishimori.cli;

import java.io.PrintWriter;
import java.util.List;
import nishimori.analysis.decoding.Excess;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Sweep;
import nishimori.campaign.decoding.internal.counts.RatesFile;
import nishimori.optimal.Bracket;
import nishimori.report.Digits;
import nishimori.report.PlainText;
import nishimori.stats.Interval;
import nishimori.store.Csv;
import nishimori.store.Table;

/**
 * What {@code optimum} prints, for a reader or for a script.
 *
 * @param sweep of one point, with the optimum as its first rate
 */
record OptimumTable(Sweep sweep, Bracket bracket) {
    /** Below this many expected failures, the values of the bounds say less than their interval. */
    private static final double FEW_FAILURES = 3;

    void print(ScoreTable.Format format, PrintWriter out, PrintWriter err) {
        Rate best = sweep.rates().get(0);
        Rate.Optimum optimum = best.optimum().orElseThrow();
        if (format == ScoreTable.Format.CSV) {
            out.print(Csv.text(rates()));
        } else {
            out.println(sweep.model() + ": " + best.shots() + " shots, method " + optimum.method());
            out.println();
            out.println(PlainText.of(table(best)));
            out.println(meaning());
        }
        out.flush();
        if (!bracket.hasMet()) {
            err.println("Warning: " + advice(bracket, "Raise --shots or --seconds."));
        }
        if (!optimum.caveat().isEmpty()) {
            err.println("Warning: " + optimum.caveat());
        }
        for (Rate rate : sweep.rates()) {
            long missed = Math.round(rate.diagnostics().missRate() * (double) rate.shots());
            if (missed > 0) {
                err.println(
                        "Warning: in " + missed + " shots, " + rate.decoder()
                                + " gave up, or found no correction with the shot's syndrome. Its guesses there are counted like any others.");
            }
        }
        err.flush();
    }

    Table rates() {
        return RatesFile.table(List.of(sweep));
    }

    /** The numbers of the printed table, with the optimum first. A decoder has no row if the optimum never failed. */
    Table factors() {
        Table table = new Table("decoder", "rate", "low", "high", "factor", "factor_low", "factor_high");
        Interval best = bracket.optimum();
        table.add(sweep.rates().get(0).decoder(), best.value(), best.low(), best.high(), 1.0, 1.0, 1.0);
        for (Excess excess : Excess.of(sweep, List.of())) {
            Interval rate = excess.rate().interval();
            Interval by = excess.factor();
            table.add(excess.rate().decoder(), rate.value(), rate.low(), rate.high(), by.value(), by.low(), by.high());
        }
        return table;
    }

    /** What to do about bounds that have not met, given the sentence that asks for more shots. */
    static String advice(Bracket bracket, String moreShots) {
        return bracket.needsMoreShots()
                ? "there were too few failures to tell whether the bounds on the optimum meet. The intervals allow for"
                        + " that. " + moreShots
                : "the bounds on the optimum have not met. They hold all the same, and the intervals allow for that. To"
                        + " narrow them, raise --effort, as in --effort 16, and --budget if need be.";
    }

    private Table table(Rate best) {
        Table table = new Table("decoder", "failures per shot", "95% interval", "times the optimum", "ms per shot");
        String bounds = bracket.upperSums().values() < FEW_FAILURES
                ? "below " + Digits.of(bracket.optimum().high(), 2)
                : range(bracket.lower().value(), bracket.upper().value());
        table.add("best possible", bounds, range(bracket.optimum()), "1", milliseconds(best));
        List<Excess> excesses = Excess.of(sweep, List.of());
        for (Rate rate : sweep.rates().subList(1, sweep.rates().size())) {
            String factor = excesses.stream()
                    .filter(excess -> excess.rate().decoder().equals(rate.decoder()))
                    .map(excess -> Digits.of(excess.factor().value(), 3) + " (" + range(excess.factor()) + ")")
                    .findFirst()
                    .orElseGet(() -> atLeast(rate));
            table.add(rate.decoder(), Digits.of(rate.value(), 3), range(rate.interval()), factor, milliseconds(rate));
        }
        return table;
    }

    /** Where the optimum never failed, the factor is bounded only from below. */
    private String atLeast(Rate rate) {
        double least = rate.interval().low() / bracket.optimum().high();
        return least > 1 ? "at least " + Digits.of(least, 2) : "unknown";
    }

    private String meaning() {
        return bracket.upperSums().values() < FEW_FAILURES
                ? "The best possible decoder hardly failed in these shots, so only an upper limit is known."
                : "No decoder fails less often than the first of the best possible rates, and one reaches the second.";
    }

    private static String milliseconds(Rate rate) {
        return Digits.of(1e3 * rate.diagnostics().seconds(), 2);
    }

    private static String range(Interval interval) {
        return range(interval.low(), interval.high());
    }

    private static String range(double low, double high) {
        return Digits.of(low, 3) + " to " + (Double.isInfinite(high) ? "infinity" : Digits.of(high, 3));
    }
}
