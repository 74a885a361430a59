package nishimori.report.decoding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import nishimori.analysis.Threshold;
import nishimori.analysis.decoding.Excess;
import nishimori.analysis.decoding.OptimalThreshold;
import nishimori.analysis.decoding.Sweep;
import nishimori.report.Axis;
import nishimori.report.Digits;
import nishimori.report.Figure;
import nishimori.report.Point;
import nishimori.report.Series;
import nishimori.stats.Interval;

/** The leading figure: a bar for each threshold, from the optimal one down, each with its gap written on it. */
record GapToOptimalFigure(
        Sweep sweep, List<Threshold> decoders, Optional<OptimalThreshold> reference, List<Excess> excesses) {
    /** With more bars than this, there is room for short labels only. */
    private static final int ROOMY = 5;

    Figure draw() {
        List<Threshold> bars = Stream.concat(
                        reference.map(OptimalThreshold::threshold).stream(),
                        decoders.stream().sorted(Comparator.comparingDouble(row -> row.ok() ? -row.value() : 0)))
                .toList();
        int first = reference.isPresent() ? 1 : 0;
        List<String> names =
                new ArrayList<>(bars.stream().map(Threshold::method).toList());
        reference.ifPresent(r -> names.set(0, "best possible"));
        double top = bars.stream()
                .filter(Threshold::ok)
                .mapToDouble(Threshold::high)
                .max()
                .orElseThrow();
        Figure figure = new Figure(
                "comparison-" + sweep.model(),
                sweep.model() + (reference.isPresent() ? ": how far below the optimum?" : ": thresholds"),
                Axis.categories("decoder", names),
                Axis.linear("threshold in " + sweep.variable()).between(0, 1.14 * top));
        reference.ifPresent(r -> figure.horizontal(r.threshold().value(), "optimal threshold"));
        for (int i = 0; i < bars.size(); i++) {
            Threshold bar = bars.get(i);
            if (bar.ok()) {
                Point point = IntervalTable.point(i, bar.interval());
                figure.add(Series.bars("", List.of(point))
                        .coloured(i < first ? Series.BLACK : sweep.decoders().indexOf(bar.method())));
            }
            figure.note(
                    i,
                    top / 50,
                    i < first
                            ? origin(bar, gap(bars.get(1), bars.size() <= ROOMY).size())
                            : gap(bar, bars.size() <= ROOMY));
        }
        return figure.caption("Thresholds with 95% intervals that allow for finite-size drift."
                + reference
                        .map(r -> " The optimum is from " + r.describe() + ".")
                        .orElse(""));
    }

    /** Padded to as many lines as its neighbour has, so that their first lines are level. */
    private static List<String> origin(Threshold optimal, int height) {
        List<String> lines = new ArrayList<>(List.of(Digits.of(optimal.value(), 3), "(" + optimal.method() + ")"));
        while (lines.size() < height) {
            lines.add("");
        }
        return lines;
    }

    private List<String> gap(Threshold decoder, boolean roomy) {
        List<String> lines = new ArrayList<>();
        if (decoder.ok()) {
            lines.add(Digits.of(decoder.value(), 3));
            reference
                    .map(r -> r.share(decoder))
                    .map(Interval::value)
                    .ifPresent(share -> lines.add(Math.round(100 * share) + (roomy ? "% of optimal" : "%")));
        } else {
            lines.addAll(roomy ? List.of("no threshold:", decoder.status()) : List.of("none"));
        }
        excesses.stream()
                .filter(excess -> excess.rate().decoder().equals(decoder.method()))
                .max(Comparator.comparingInt(excess -> excess.rate().point().size()))
                .ifPresent(excess -> lines.addAll(excess(excess, roomy)));
        return lines;
    }

    private List<String> excess(Excess excess, boolean roomy) {
        String factor = Digits.of(excess.factor().value(), 2) + "×";
        String where = "L = " + excess.rate().point().size() + ", " + sweep.variable() + " = "
                + Digits.of(excess.rate().point().p(), 3);
        return roomy ? List.of("", factor + " the failures", where) : List.of("fails " + factor);
    }
}
