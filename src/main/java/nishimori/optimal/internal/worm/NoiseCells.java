package nishimori.optimal.internal.worm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.input.InputException;
import nishimori.optimal.internal.SymptomSpan;
import nishimori.random.Seed;
import org.jspecify.annotations.Nullable;

/**
 * The noise sites of a fault model, merged into independent cells. The state of a cell is the net symptom of its sites,
 * as a mask in the cell's {@link SymptomSpan}; summing over the ways to reach it leaves a sampler less to sample.
 *
 * <p>Every edge is a state of some cell. Where no site offers it, that cell has no sites, and the state
 * has probability 0.
 */
final class NoiseCells {
    /** The most independent symptoms among the faults of one site. */
    static final int MAX_RANK = 12;

    /** Each summed bit doubles the list of classes, so any further ones are sampled. */
    private static final int MAX_SUMMED_BITS = 6;

    /** A change to the state of one cell. */
    record Toggle(int cell, int mask) {}

    private final FaultModel model;
    private final List<SymptomSpan> spans = new ArrayList<>();
    private final Map<Symptom, Toggle> carriers = new HashMap<>();
    private final int[] cellOfFault;
    private final int[] maskOfFault;
    private final int[] firstState;
    private final long[] classKeys;
    private final List<Integer> summed = new ArrayList<>();

    NoiseCells(FaultModel model, List<Symptom> edges) {
        this.model = model;
        cellOfFault = new int[model.faults()];
        maskOfFault = new int[model.faults()];
        SymptomSpan[] own =
                IntStream.range(0, model.sites()).mapToObj(this::spanOf).toArray(SymptomSpan[]::new);
        IntStream.range(0, model.sites())
                .boxed()
                .sorted(Comparator.comparingInt(site -> -own[site].rank()))
                .forEach(site -> place(site, own[site]));
        for (Symptom edge : edges) {
            if (!carriers.containsKey(edge)) {
                SymptomSpan span = new SymptomSpan();
                span.add(edge);
                open(span);
            }
        }
        // Larger cells come first, so each table is aligned to its size, and a mask can be applied to an index.
        firstState = new int[count() + 1];
        for (int cell = 0; cell < count(); cell++) {
            firstState[cell + 1] =
                    Math.addExact(firstState[cell], 1 << spans.get(cell).rank());
        }
        classKeys = IntStream.range(0, count())
                .mapToObj(cell -> IntStream.range(0, states(cell))
                        .mapToLong(mask -> key(span(cell).symptom(mask))))
                .flatMapToLong(keys -> keys)
                .toArray();
        chooseSummed();
    }

    int count() {
        return spans.size();
    }

    /** Where a cell's states start in a table of all cells' states. {@code firstState(count())} is its length. */
    int firstState(int cell) {
        return firstState[cell];
    }

    int states(int cell) {
        return firstState[cell + 1] - firstState[cell];
    }

    SymptomSpan span(int cell) {
        return spans.get(cell);
    }

    /** A linear hash of the observables that a state flips, which is exact for the first 64; 0 if it is summed. */
    long classKey(int state) {
        return classKeys[state];
    }

    /** Cells that no detector sees. They are independent of the syndrome, so their effect is summed, not sampled. */
    List<Integer> summed() {
        return summed;
    }

    int cellOf(int fault) {
        return cellOfFault[fault];
    }

    /** What a fault does to its cell; 0 if it flips nothing. */
    int maskOf(int fault) {
        return maskOfFault[fault];
    }

    /** The toggle that flips just this edge. */
    Toggle carrier(Symptom edge) {
        return Objects.requireNonNull(carriers.get(edge));
    }

    /**
     * Fills a table with the probability of each state of each cell.
     *
     * @param perFault a shot's own probabilities, or null for the model's
     */
    void tabulate(double @Nullable [] perFault, double[] table) {
        Arrays.fill(table, 0);
        for (int cell = 0; cell < count(); cell++) {
            table[firstState[cell]] = 1;
        }
        if (count() == 0) {
            return;
        }
        double[] before = new double[states(0)];
        for (int site = 0; site < model.sites(); site++) {
            if (model.firstFault(site) < model.firstFault(site + 1)) {
                convolve(site, perFault, table, before);
            }
        }
    }

    private void convolve(int site, double @Nullable [] perFault, double[] table, double[] before) {
        int cell = cellOfFault[model.firstFault(site)];
        int first = firstState[cell];
        int states = states(cell);
        System.arraycopy(table, first, before, 0, states);
        Arrays.fill(table, first, first + states, 0);
        double nothing = 1;
        for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
            double p = perFault == null ? model.probability(fault) : perFault[fault];
            nothing -= p;
            for (int state = 0; state < states; state++) {
                table[first + (state ^ maskOfFault[fault])] += p * before[state];
            }
        }
        for (int state = 0; state < states; state++) {
            table[first + state] += Math.max(0, nothing) * before[state];
        }
    }

    private void chooseSummed() {
        int bits = 0;
        for (int cell = 0; cell < count(); cell++) {
            if (span(cell).undetectableBits() == states(cell) - 1
                    && bits + span(cell).rank() <= MAX_SUMMED_BITS) {
                bits += span(cell).rank();
                summed.add(cell);
                Arrays.fill(classKeys, firstState[cell], firstState[cell + 1], 0);
            }
        }
    }

    private static long key(Symptom symptom) {
        long key = 0;
        for (int observable : symptom.observables()) {
            key ^= observable < Long.SIZE
                    ? 1L << observable
                    : Seed.of(observable).low();
        }
        return key;
    }

    private SymptomSpan spanOf(int site) {
        SymptomSpan span = new SymptomSpan();
        for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
            maskOfFault[fault] = span.add(model.fault(fault).symptom());
            if (span.rank() > MAX_RANK) {
                throw InputException.at(
                        model.place(site),
                        "this noise has more than " + MAX_RANK + " independent outcomes that exclude each other, the"
                                + " limit of optimal. Write them as separate errors.");
            }
        }
        return span;
    }

    /** Merges a site into a cell that has all of its symptoms, or else opens a cell for it. */
    private void place(int site, SymptomSpan own) {
        int first = model.firstFault(site);
        int end = model.firstFault(site + 1);
        int host = hostOf(own);
        if (host < 0) {
            Arrays.fill(cellOfFault, first, end, open(own));
            return;
        }
        for (int fault = first; fault < end; fault++) {
            cellOfFault[fault] = host;
            maskOfFault[fault] = maskOfFault[fault] == 0
                    ? 0
                    : span(host).split(own.symptom(maskOfFault[fault])).mask();
        }
    }

    private int hostOf(SymptomSpan own) {
        if (own.rank() == 0) {
            return 0;
        }
        Toggle known = carriers.get(own.symptom(1));
        if (known == null) {
            return -1;
        }
        for (int bit = 1; bit < own.rank(); bit++) {
            if (!span(known.cell()).split(own.symptom(1 << bit)).rest().isEmpty()) {
                return -1;
            }
        }
        return known.cell();
    }

    private int open(SymptomSpan span) {
        int cell = spans.size();
        spans.add(span);
        for (int mask = 1; mask < 1 << span.rank(); mask++) {
            carriers.putIfAbsent(span.symptom(mask), new Toggle(cell, mask));
        }
        return cell;
    }
}
