package nishimori.campaign.decoding;

import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import nishimori.analysis.decoding.Sweep;
import nishimori.campaign.decoding.internal.counts.StatsFile;
import nishimori.report.Digits;
import nishimori.report.Part;
import nishimori.report.Report;

/** Tells the reader of a report what post-selection threw away, since the rates do not show it. */
final class DiscardNotes {
    private DiscardNotes() {}

    static void add(List<Sweep> sweeps, List<StatsFile.StatsRow> counts, Report report) {
        sweeps.forEach(sweep -> describeShare(sweep, report));
        counts.stream()
                .filter(row -> row.counts().kept() == 0)
                .collect(Collectors.groupingBy(StatsFile.StatsRow::model, LinkedHashMap::new, Collectors.toList()))
                .values()
                .forEach(rows -> warnOfEmptyPoints(rows, report));
    }

    private static void describeShare(Sweep sweep, Report report) {
        DoubleSummaryStatistics shares = sweep.rates().stream()
                .mapToDouble(rate -> rate.diagnostics().discardRate())
                .summaryStatistics();
        if (shares.getMax() > 0) {
            String least = percent(shares.getMin());
            String most = percent(shares.getMax());
            report.section(Part.ANSWER, "Post-selection")
                    .text(sweep.model() + ": post-selection discarded " + (least.equals(most) ? "" : least + " to ")
                            + most + " of the shots. The failure rates are those of the shots that it kept.");
        }
    }

    private static void warnOfEmptyPoints(List<StatsFile.StatsRow> rows, Report report) {
        StatsFile.StatsRow first = rows.get(0);
        long others = rows.stream().map(StatsFile.StatsRow::point).distinct().count() - 1;
        report.warn(first.model() + ": post-selection discarded every shot at size "
                + first.point().size() + ", "
                + first.variable() + " = " + Digits.of(first.point().p(), 4)
                + (others == 0 ? "" : ", and at " + others + " more of the points")
                + ", so there is no failure rate there. Take more shots, or post-select fewer detectors.");
    }

    private static String percent(double share) {
        return Digits.of(100 * share, 3) + "%";
    }
}
