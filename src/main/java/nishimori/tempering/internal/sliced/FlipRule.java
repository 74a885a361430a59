package nishimori.tempering.internal.sliced;

import static nishimori.tempering.internal.sliced.Kernel.LANES;
import static nishimori.tempering.internal.sliced.Kernel.ORIGIN;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.spin.Hamiltonian;
import nishimori.spin.Lattice;

/**
 * The Metropolis rule of one kind of spin of the toric code, as a Boolean formula that serves any couplings.
 *
 * <p>A spin toggles two {@link CellPair}s. A term admits the states that lie in one plane of each pair, and flips them with
 * the Metropolis probability of the dearest of them. That is never too eager, so a union of terms is exactly the
 * Metropolis rule once every state is the dearest in one of them. A greedy cover finds few such terms.
 */
final class FlipRule implements SpinRule {
    /** The common formulas, which a kernel may evaluate in one loop. */
    enum Form {
        BARE_BARE,
        NEUTRAL_BARE,
        /** Two neutral pairs of equal cost. */
        NEUTRAL_TWICE,
        OTHER
    }

    private final CellPair first;
    private final CellPair second;
    private final Form form;
    private final int secondOut;
    /** The cost of each possible term, by the first pair's plane and then the second's. */
    private final long[] costs;

    private final int[] terms;

    FlipRule(Hamiltonian hamiltonian, Lattice lattice, Lattice.Spin spin) {
        int[] cells = lattice.toggled(spin, 0);
        first = CellPair.of(hamiltonian, lattice.kindOf(cells[0]), spin.sector());
        second = CellPair.of(hamiltonian, lattice.kindOf(cells[2]), spin.sector());
        form = form(first, second);
        int[] firstPlanes = first.planes();
        int[] secondPlanes = second.planes();
        secondOut = SpinBatch.FREE + firstPlanes.length - 1;

        costs = new long[firstPlanes.length * secondPlanes.length];
        List<BitSet> dearest = new ArrayList<>();
        for (int term = 0; term < costs.length; term++) {
            int[] states = admitted(firstPlanes[term / secondPlanes.length], secondPlanes[term % secondPlanes.length]);
            long cost = IntStream.of(states).mapToLong(this::cost).max().orElseThrow();
            costs[term] = cost;
            BitSet exact = new BitSet();
            IntStream.of(states).filter(state -> cost(state) == cost).forEach(exact::set);
            dearest.add(exact);
        }
        terms = cover(dearest).stream()
                .flatMapToInt(term -> IntStream.of(
                        plane(term / secondPlanes.length, firstPlanes.length, SpinBatch.FREE),
                        plane(term % secondPlanes.length, secondPlanes.length, secondOut),
                        ORIGIN + term * LANES))
                .toArray();
    }

    /** One row per possible term: the random numbers below which it flips, at each lane's temperature. */
    @Override
    public long[] thresholds(double[] temperatures, double eagerness) {
        long[] thresholds = new long[ORIGIN + costs.length * LANES];
        for (int term = 0; term < costs.length; term++) {
            for (int lane = 0; lane < LANES; lane++) {
                double probability = eagerness * StrictMath.exp(-costs[term] * CellPair.QUANTUM / temperatures[lane]);
                thresholds[ORIGIN + term * LANES + lane] = (long) (0x1p63 * probability);
            }
        }
        return thresholds;
    }

    @Override
    public void drawAndUpdate(Kernel kernel, SpinBatch batch, long[] streams, long[] thresholds) {
        kernel.draw(batch, streams);
        update(kernel, batch, thresholds);
    }

    /** Offers each spin of the batch a flip, with the random numbers that the batch holds. */
    void update(Kernel kernel, SpinBatch batch, long[] thresholds) {
        if (kernel.updateAtOnce(batch, form, first.partner(), thresholds)) {
            return;
        }
        kernel.classify(batch, first, 0, SpinBatch.FREE);
        kernel.classify(batch, second, 2, secondOut);
        for (int from = 0; from < terms.length; from += 3 * Kernel.TERMS) {
            kernel.accept(batch, terms, from, thresholds, from == 0 ? SpinBatch.NOTHING : SpinBatch.ACCEPTED);
        }
        kernel.flip(batch);
    }

    private static Form form(CellPair first, CellPair second) {
        if (first.shape() == CellPair.Shape.GENERAL) {
            return Form.OTHER;
        }
        if (second.shape() == CellPair.Shape.BARE) {
            return first.shape() == CellPair.Shape.BARE ? Form.BARE_BARE : Form.NEUTRAL_BARE;
        }
        return first.equals(second) ? Form.NEUTRAL_TWICE : Form.OTHER;
    }

    /** The cost of a flip from one of the 256 states of both pairs, or 0 if it gains. */
    private long cost(int state) {
        return Math.max(0, first.cost(state & 15) + second.cost(state >> 4));
    }

    private static int[] admitted(int firstStates, int secondStates) {
        return IntStream.range(0, 256)
                .filter(state -> ((firstStates >> (state & 15)) & (secondStates >> (state >> 4)) & 1) != 0)
                .toArray();
    }

    private static List<Integer> cover(List<BitSet> uncovered) {
        List<Integer> chosen = new ArrayList<>();
        while (uncovered.stream().anyMatch(states -> !states.isEmpty())) {
            int best = uncovered.indexOf(Collections.max(uncovered, Comparator.comparingInt(BitSet::cardinality)));
            chosen.add(best);
            BitSet covered = (BitSet) uncovered.get(best).clone();
            uncovered.forEach(states -> states.andNot(covered));
        }
        while (chosen.size() % Kernel.TERMS != 0) {
            chosen.add(chosen.get(0));
        }
        return chosen;
    }

    private static int plane(int index, int count, int out) {
        return index == count - 1 ? SpinBatch.EVERYTHING : out + index;
    }
}
