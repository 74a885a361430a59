package nishimori.analysis.decoding;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import nishimori.stats.Draws;

/**
 * How often each set of decoders failed together at one point: all that paired statistics need, in a size that does not
 * grow with the shots. A set is a bit mask over {@link #decoders}.
 */
public final class Outcomes {
    public static final int MAX_DECODERS = Long.SIZE;

    private final List<String> decoders;

    /** The shots, by the set that decoded them and then by the set that failed. */
    private final Map<Long, Map<Long, OutcomeSums>> shots = new TreeMap<>();

    /** Shots with one outcome, and the sums of their terms in the optimum's lower bound. */
    private static final class OutcomeSums {
        private long count;
        private double risk;
        private double riskSquared;
    }

    /**
     * The shots that two decoders shared, and their failures on those.
     *
     * @param risk the sum of the terms of the optimum's lower bound, if the second is {@code optimal}
     * @param riskOfFirst the same over the failures of the first
     */
    record SharedShots(
            long shots, long first, long second, long both, double risk, double riskSquared, double riskOfFirst) {
        static final SharedShots NONE = new SharedShots(0, 0, 0, 0, 0, 0, 0);

        private SharedShots plus(OutcomeSums cell, boolean firstFailed, boolean secondFailed) {
            return new SharedShots(
                    shots + cell.count,
                    first + (firstFailed ? cell.count : 0),
                    second + (secondFailed ? cell.count : 0),
                    both + (firstFailed && secondFailed ? cell.count : 0),
                    risk + cell.risk,
                    riskSquared + cell.riskSquared,
                    riskOfFirst + (firstFailed ? cell.risk : 0));
        }
    }

    public Outcomes(List<String> decoders) {
        if (decoders.size() > MAX_DECODERS) {
            throw new IllegalArgumentException(decoders.size() + " decoders exceed the limit of " + MAX_DECODERS + ".");
        }
        this.decoders = List.copyOf(decoders);
    }

    /** The outcomes of decoders that each saw shots of their own. */
    public static Outcomes independent(List<Rate> rates) {
        Outcomes outcomes = new Outcomes(rates.stream().map(Rate::decoder).toList());
        for (int i = 0; i < rates.size(); i++) {
            outcomes.add(1L << i, 1L << i, rates.get(i).errors());
            outcomes.add(1L << i, 0, rates.get(i).shots() - rates.get(i).errors());
        }
        return outcomes;
    }

    public List<String> decoders() {
        return decoders;
    }

    /** Counts shots that the first set decoded, and that just the second set got wrong. */
    public void add(long decoded, long failed, long count) {
        if (count > 0) {
            cell(decoded, failed).count += count;
        }
    }

    /** Counts one shot on which {@code optimal} ran too, with its term in the lower bound. */
    public void addWithRisk(long decoded, long failed, double risk) {
        OutcomeSums cell = cell(decoded, failed);
        cell.count++;
        cell.risk += risk;
        cell.riskSquared += risk * risk;
    }

    /** Rows of the set that decoded, the set that failed, and the number of such shots. */
    public List<long[]> rows() {
        List<long[]> rows = new ArrayList<>();
        shots.forEach((decoded, group) ->
                group.forEach((failed, cell) -> rows.add(new long[] {decoded, failed, cell.count})));
        return rows;
    }

    SharedShots shared(String first, String second) {
        SharedShots shared = SharedShots.NONE;
        int a = decoders.indexOf(first);
        int b = decoders.indexOf(second);
        for (long[] row : rows()) {
            if (a >= 0 && b >= 0 && has(row[0], a) && has(row[0], b)) {
                shared = shared.plus(cell(row[0], row[1]), has(row[1], a), has(row[1], b));
            }
        }
        return shared;
    }

    /** Each decoder's failure rate in a bootstrap over shots, which keeps the pairing. */
    Map<String, Double> resampledRates(Draws draws) {
        long[] seen = new long[decoders.size()];
        long[] errors = new long[decoders.size()];
        shots.forEach((decoded, group) -> {
            long mass = group.values().stream().mapToLong(cell -> cell.count).sum();
            long left = mass;
            for (Map.Entry<Long, OutcomeSums> outcome : group.entrySet()) {
                long drawn = draws.binomial(left, (double) outcome.getValue().count / mass);
                left -= drawn;
                mass -= outcome.getValue().count;
                for (int i = 0; i < seen.length; i++) {
                    seen[i] += has(decoded, i) ? drawn : 0;
                    errors[i] += has(outcome.getKey(), i) ? drawn : 0;
                }
            }
        });
        Map<String, Double> rates = new HashMap<>();
        for (int i = 0; i < seen.length; i++) {
            rates.put(decoders.get(i), (double) errors[i] / seen[i]);
        }
        return rates;
    }

    private OutcomeSums cell(long decoded, long failed) {
        return shots.computeIfAbsent(decoded, set -> new TreeMap<>()).computeIfAbsent(failed, set -> new OutcomeSums());
    }

    private static boolean has(long set, int decoder) {
        return (set >>> decoder & 1) != 0;
    }
}
