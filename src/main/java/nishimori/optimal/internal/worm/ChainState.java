package nishimori.optimal.internal.worm;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import nishimori.optimal.internal.worm.NoiseCells.Toggle;
import org.jspecify.annotations.Nullable;

/** The state of a Markov chain: one error, as a state of each cell, and the probabilities of all such states. */
final class ChainState {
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

    private final NoiseCells cells;
    private final CellCopies copies;
    /** For each cell, the index of its state in the table. */
    private final int[] states;

    private boolean ownProbabilities;
    private long classKey;

    ChainState(NoiseCells cells, CellCopies copies) {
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

    /** Every sector must be {@linkplain LinkRates#reset reset} before its next turn. */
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

    /** The observables that the error flips, leaving out the {@link NoiseCells#summed} cells. */
    BitSet flips() {
        BitSet flips = new BitSet();
        for (int cell = 0; cell < states.length; cell++) {
            if (cells.classKey(states[cell]) != 0) {
                flips.xor(cells.span(cell).flips(states[cell] - cells.firstState(cell)));
            }
        }
        return flips;
    }

    /** For each summed cell, the probability of each set of observables that it can flip. */
    List<Map<BitSet, Double>> summedFlips() {
        List<Map<BitSet, Double>> all = new ArrayList<>();
        for (int cell : cells.summed()) {
            Map<BitSet, Double> own = new LinkedHashMap<>();
            for (int mask = 0; mask < cells.states(cell); mask++) {
                double chance = probability[cells.firstState(cell) + mask];
                if (chance > IMPOSSIBLE) {
                    own.put(cells.span(cell).flips(mask), chance);
                }
            }
            all.add(own);
        }
        return all;
    }

    private void tabulate(double @Nullable [] perFault) {
        cells.tabulate(perFault, probability);
        for (int state = 0; state < probability.length; state++) {
            probability[state] = Math.max(probability[state], IMPOSSIBLE);
            inverse[state] = 1 / probability[state];
        }
    }

    /** Where each cell of the model is found among the sectors' own cells, in flat arrays that nobody changes. */
    static final class CellCopies {
        /** By cell of the model, where its copies start. */
        final int[] first;

        /** By copy, its sector and its number there. */
        final int[] sector;

        final int[] cell;

        /** By sector, how many cells it has. */
        final int[] counts;

        CellCopies(List<SectorGraph> sectors, int cells) {
            counts = sectors.stream().mapToInt(one -> one.cells.length).toArray();
            int[] originals = sectors.stream()
                    .flatMapToInt(one -> IntStream.of(one.cells))
                    .toArray();
            first = IndexRanges.starts(IntStream.of(IndexRanges.counts(originals, cells)));
            sector = new int[originals.length];
            cell = new int[originals.length];
            int[] places = IndexRanges.places(originals, first);
            int[] starts = IndexRanges.starts(IntStream.of(counts));
            int[] owners = IndexRanges.owners(starts);
            for (int i = 0; i < originals.length; i++) {
                sector[places[i]] = owners[i];
                cell[places[i]] = i - starts[owners[i]];
            }
        }
    }
}
