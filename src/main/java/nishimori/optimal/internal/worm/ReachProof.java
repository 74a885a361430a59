package nishimori.optimal.internal.worm;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import nishimori.optimal.internal.worm.NoiseCells.Toggle;

/**
 * Proves that worms lead from any error to any other with the same syndrome, where it can.
 *
 * <p>Call a toggle free if it never turns a possible state into an impossible one. Worms made of free moves reach all
 * that those moves span. A move that is not free can still be made at any time if its edge has a free carrier to close
 * the worm. So it is enough that such moves connect the possible states of each cell.
 */
final class ReachProof {
    private final NoiseCells cells;
    private final double[] probabilities;
    private final List<List<Integer>> usableMasks = new ArrayList<>();

    ReachProof(NoiseCells cells, List<WormMove> moves) {
        this.cells = cells;
        probabilities = new double[cells.firstState(cells.count())];
        cells.tabulate(null, probabilities);
        IntStream.range(0, cells.count()).forEach(cell -> usableMasks.add(new ArrayList<>(2)));
        for (WormMove move : moves) {
            if (move.partners().stream().allMatch(this::isFree)
                    && (isFree(move.own()) || isFree(cells.carrier(move.edge())))) {
                usableMasks.get(move.own().cell()).add(move.own().mask());
            }
        }
    }

    /** A cell whose possible states the moves are not proved to connect. */
    OptionalInt doubtfulCell() {
        return IntStream.range(0, cells.count())
                .filter(cell -> !isConnected(cell))
                .findFirst();
    }

    private boolean isConnected(int cell) {
        BitSet left = new BitSet();
        IntStream.range(0, cells.states(cell))
                .filter(state -> isPossible(cell, state))
                .forEach(left::set);
        Deque<Integer> reached = new ArrayDeque<>(List.of(left.nextSetBit(0)));
        left.clear(reached.element());
        while (!reached.isEmpty()) {
            int state = reached.remove();
            for (int mask : usableMasks.get(cell)) {
                if (left.get(state ^ mask)) {
                    left.clear(state ^ mask);
                    reached.add(state ^ mask);
                }
            }
        }
        return left.isEmpty();
    }

    private boolean isFree(Toggle toggle) {
        for (int state = 0; state < cells.states(toggle.cell()); state++) {
            if (isPossible(toggle.cell(), state) != isPossible(toggle.cell(), state ^ toggle.mask())) {
                return false;
            }
        }
        return true;
    }

    private boolean isPossible(int cell, int state) {
        return probabilities[cells.firstState(cell) + state] > 0;
    }
}
