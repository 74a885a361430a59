package nishimori.fault;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/**
 * Finds the faults of a shot in time proportional to their number.
 *
 * <p>A site of probability p takes the length −ln(1 − p) on a line. A Poisson process of unit rate then lands on it at
 * least once with probability p, independently of every other site. Sites of equal probability lie side by side in a
 * run, so that a landing finds its site by one multiplication. Each fault has a row, in the order of the line.
 */
final class HazardLine {
    /** Sites above this probability would be landed on repeatedly, and are drawn one by one instead. */
    private static final double FREQUENT = 0.25;

    /** Its methods are written out because the generated ones are slow to start, which a short command feels. */
    private record SiteKind(double probability, int outcomes) {
        @Override
        public boolean equals(Object other) {
            return other instanceof SiteKind that
                    && Double.compare(probability, that.probability) == 0
                    && outcomes == that.outcomes;
        }

        @Override
        public int hashCode() {
            return 31 * Double.hashCode(probability) + outcomes;
        }
    }

    private record SiteRun(
            int index,
            double probability,
            int outcomes,
            int firstRow,
            int sites,
            double start,
            double end,
            double sitesPerLength) {}

    private final SiteRun[] rare;
    private final SiteRun[] frequent;
    private final double length;
    private final int[] faults;
    private final int sites;
    private final double[] cumulative;

    /** For each of the equal stretches of the line, the first run that reaches into it. */
    private final SiteRun[] guide;

    private final double stretchesPerLength;

    HazardLine(FaultModel model) {
        Map<SiteKind, IntStream.Builder> sitesByKind = sitesByKind(model);
        List<SiteKind> kinds = new ArrayList<>(sitesByKind.keySet());
        // The least likely come first, where positions on the line are finest.
        kinds.sort(Comparator.comparingDouble(SiteKind::probability).thenComparingInt(SiteKind::outcomes));
        sites = model.sites();
        faults = new int[model.faults()];
        cumulative = new double[model.faults()];
        List<SiteRun> onLine = new ArrayList<>();
        List<SiteRun> offLine = new ArrayList<>();
        int row = 0;
        double position = 0;
        for (SiteKind kind : kinds) {
            int[] members =
                    sitesByKind.getOrDefault(kind, IntStream.builder()).build().toArray();
            if (kind.probability() > FREQUENT) {
                offLine.add(
                        new SiteRun(offLine.size(), kind.probability(), kind.outcomes(), row, members.length, 0, 0, 0));
            } else if (kind.probability() > 0) {
                double hazard = -StrictMath.log1p(-kind.probability());
                double end = position + members.length * hazard;
                onLine.add(new SiteRun(
                        onLine.size(),
                        kind.probability(),
                        kind.outcomes(),
                        row,
                        members.length,
                        position,
                        end,
                        1 / hazard));
                position = end;
            }
            row = fillRows(model, members, row);
        }
        rare = onLine.toArray(new SiteRun[0]);
        frequent = offLine.toArray(new SiteRun[0]);
        length = position;
        guide = new SiteRun[Math.max(2048, 2 * rare.length) + 1];
        stretchesPerLength = (guide.length - 1) / Math.max(length, 1e-9);
        fillGuide();
    }

    /** The model's number of the fault in each row. */
    int[] faults() {
        return faults;
    }

    /** The most faults that one shot can hold. */
    int sites() {
        return sites;
    }

    /** Writes the rows of the faults that strike in a new shot, and returns their number. */
    int draw(UniformRandomProvider random, ContinuousSampler exponential, int[] rows) {
        int count = 0;
        int previous = -1;
        for (double x = exponential.sample(); x < length; x += exponential.sample()) {
            SiteRun run = guide[stretch(x)];
            while (run.end() <= x) {
                run = rare[run.index() + 1];
            }
            int site = Math.min((int) ((x - run.start()) * run.sitesPerLength()), run.sites() - 1);
            int outcomes = run.outcomes();
            int row = run.firstRow() + site * outcomes;
            if (row != previous) {
                previous = row;
                rows[count++] = outcomes == 1 ? row : outcome(row, outcomes, random.nextDouble() * run.probability());
            }
        }
        return drawFrequent(random, rows, count);
    }

    private int drawFrequent(UniformRandomProvider random, int[] rows, int drawn) {
        int count = drawn;
        for (SiteRun run : frequent) {
            int outcomes = run.outcomes();
            for (int site = 0; site < run.sites(); site++) {
                double u = random.nextDouble();
                if (u < run.probability()) {
                    rows[count++] = outcome(run.firstRow() + site * outcomes, outcomes, u);
                }
            }
        }
        return count;
    }

    private int outcome(int firstRow, int outcomes, double u) {
        int row = firstRow;
        for (int i = 0; i < outcomes - 1; i++) {
            row += cumulative[firstRow + i] <= u ? 1 : 0;
        }
        return row;
    }

    private int stretch(double position) {
        return (int) (position * stretchesPerLength);
    }

    private void fillGuide() {
        int filled = 0;
        for (int index = 0; index < rare.length; index++) {
            int reach = stretch(rare[index].end()) + 1;
            Arrays.fill(guide, filled, reach, rare[index]);
            filled = reach;
        }
    }

    private int fillRows(FaultModel model, int[] members, int firstRow) {
        int row = firstRow;
        for (int site : members) {
            double sum = 0;
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                sum += model.probability(fault);
                cumulative[row] = sum;
                faults[row++] = fault;
            }
        }
        return row;
    }

    private static Map<SiteKind, IntStream.Builder> sitesByKind(FaultModel model) {
        Map<SiteKind, IntStream.Builder> sites = new HashMap<>();
        for (int site = 0; site < model.sites(); site++) {
            double total = 0;
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                total += model.probability(fault);
            }
            SiteKind kind = new SiteKind(total, model.firstFault(site + 1) - model.firstFault(site));
            sites.computeIfAbsent(kind, unused -> IntStream.builder()).add(site);
        }
        return sites;
    }
}
