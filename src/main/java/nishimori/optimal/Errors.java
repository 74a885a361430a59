package nishimori.optimal;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.optimal.Cells.Toggle;
import org.jspecify.annotations.Nullable;

/** The state of a Markov chain: one error, as a state of each cell, and the probabilities of all such states. */
final class Errors {
    /**
     * The probability given to an impossible state. No run is long enough to tell it from 0, yet no ratio is ever
     * undefined, and a chain that starts from an impossible matching can leave it.
     */
    private static final double IMPOSSIBLE = 1e-24;

    /** By state. Do not change it. */
    final double[] probability;

    /** One over each probability. */
    final double[] inverse;

    /** By sector, a bit for each of its cells. Where that is 0, its copy has the state that is held here. */
    final long[][] touched;

    private final Cells cells;
    private final Copies copies;
    /** For each cell, the index of its state in the table. */
    private final int[] states;

    private boolean ownProbabilities;
    private long classKey;

    Errors(Cells cells, Copies copies) {
        this.cells = cells;
        this.copies = copies;
        touched = IntStream.of(copies.counts)
                .mapToObj(count -> new long[count / Long.SIZE + 1])
                .toArray(long[][]::new);
        states = new int[cells.count()];
        probability = new double[cells.firstState(cells.count())];
        inverse = new double[probability.length];
        tabulate(null);
        clear();
    }

    /** Weighs errors by a shot's own probabilities, or by the model's if null. */
    void weighBy(double @Nullable [] perFault) {
        if (perFault != null || ownProbabilities) {
            ownProbabilities = perFault != null;
            tabulate(perFault);
        }
    }

    /** Every sector must be {@linkplain Rates#reset reset} before its next turn. */
    void clear() {
        for (int cell = 0; cell < states.length; cell++) {
            states[cell] = cells.firstState(cell);
        }
        classKey = 0;
    }

    int state(int cell) {
        return states[cell];
    }

    void set(int cell, int state) {
        classKey ^= cells.classKey(states[cell]) ^ cells.classKey(state);
        states[cell] = state;
        for (int copy = copies.first[cell]; copy < copies.first[cell + 1]; copy++) {
            touched[copies.sector[copy]][copies.cell[copy] >>> 6] |= 1L << copies.cell[copy];
        }
    }

    void toggle(int cell, int mask) {
        set(cell, states[cell] ^ mask);
    }

    /** The probability of the error after some toggles of distinct cells, given that it is that or the present one. */
    double chanceOf(Toggle[] toggles) {
        double before = 1;
        double after = 1;
        for (Toggle toggle : toggles) {
            before *= probability[states[toggle.cell()]];
            after *= probability[states[toggle.cell()] ^ toggle.mask()];
        }
        return after / (before + after);
    }

    /** A hash of {@link #flips}. */
    long classKey() {
        return classKey;
    }

    /** The observables that the error flips, leaving out the {@link Cells#summed} cells. */
    BitSet flips() {
        BitSet flips = new BitSet();
        for (int cell = 0; cell < states.length; cell++) {
            if (cells.classKey(states[cell]) != 0) {
                flips.xor(cells.span(cell).flips(states[cell] - cells.firstState(cell)));
            }
        }
        return flips;
    }

    /** Turns probabilities of {@link #flips} into those of whole classes. */
    ClassProbabilities withSummedCells(ClassProbabilities sampled) {
        ClassProbabilities whole = sampled;
        for (int cell : cells.summed()) {
            List<ClassProbabilities.Entry> own = IntStream.range(0, cells.states(cell))
                    .mapToObj(mask -> new ClassProbabilities.Entry(
                            cells.span(cell).flips(mask), probability[cells.firstState(cell) + mask]))
                    .filter(entry -> entry.probability() > IMPOSSIBLE)
                    .toList();
            whole = whole.convolvedWith(own);
        }
        return whole;
    }

    private void tabulate(double @Nullable [] perFault) {
        cells.tabulate(perFault, probability);
        for (int state = 0; state < probability.length; state++) {
            probability[state] = Math.max(probability[state], IMPOSSIBLE);
            inverse[state] = 1 / probability[state];
        }
    }
}
