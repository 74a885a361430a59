package nishimori.optimal;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One sector's copy of the error, with the rate of every move, kept up to date as moves are made.
 *
 * <p>The rate of a move from x to y is P(y) / (P(x) + P(y)), so that P(x) times the rate is the same both ways. Rates
 * are in fixed point, which keeps their running sums exact.
 */
final class Rates {
    /** By slot, the sum over its link's moves; 0 for padding. */
    final long[] ofSlot;

    /** By node, the sum over its slots. */
    final long[] ofNode;

    private final long[] ofMove;
    private final Sector sector;
    private final Errors errors;
    private final int[] states;
    private final boolean independent;
    /** A rate of 1. No sum of rates reaches 2⁶². */
    private final long one;

    Rates(Sector sector, Errors errors) {
        this.sector = sector;
        this.errors = errors;
        ofSlot = new long[sector.slotNode.length];
        ofNode = new long[sector.nodes()];
        ofMove = new long[sector.moves()];
        states = new int[sector.cells.length];
        independent = sector.hasIndependentLinks();
        one = (1L << 62) / (sector.moves() + 1);
        reset();
    }

    /** Starts afresh, as is needed when the probabilities have changed. */
    void reset() {
        Arrays.setAll(states, cell -> errors.state(sector.cells[cell]));
        for (int move = 0; move < ofMove.length; move++) {
            update(move);
        }
    }

    /** Catches up with changes that were made to the shared error. */
    void load() {
        for (int cell = 0; cell < states.length; cell++) {
            int state = errors.state(sector.cells[cell]);
            if (state != states[cell]) {
                states[cell] = state;
                updateWatchers(cell);
            }
        }
    }

    /** Writes this sector's changes to the shared error. */
    void store() {
        for (int cell = 0; cell < states.length; cell++) {
            if (errors.state(sector.cells[cell]) != states[cell]) {
                errors.set(sector.cells[cell], states[cell]);
            }
        }
    }

    /** Makes one of the moves from a node through a slot, chosen in proportion to their rates, and returns it. */
    int cross(int node, int slot, UniformRandomProvider random) {
        int link = sector.slotLink[slot];
        if (independent) {
            long change = one - 2 * ofSlot[slot];
            ofSlot[slot] += change;
            ofSlot[sector.slotBack[slot]] += change;
            ofNode[node] += change;
            ofNode[sector.slotNode[slot]] += change;
            states[link] ^= sector.toggleMask[link];
            return link;
        }
        int move = sector.firstMove[link];
        long left = below(ofSlot[slot], random.nextLong()) - ofMove[move];
        while (left >= 0) {
            left -= ofMove[++move];
        }
        make(move);
        return move;
    }

    /** Makes a move, or takes it back. */
    void make(int move) {
        int first = sector.firstToggle[move];
        int end = sector.firstToggle[move + 1];
        for (int toggle = first; toggle < end; toggle++) {
            states[sector.toggleCell[toggle]] ^= sector.toggleMask[toggle];
        }
        for (int toggle = first; toggle < end; toggle++) {
            updateWatchers(sector.toggleCell[toggle]);
        }
    }

    /** A uniform number from 0 to just below a bound, from the high bits of a random word. */
    static long below(long bound, long bits) {
        return Math.multiplyHigh(bits >>> 1, bound << 1);
    }

    private void updateWatchers(int cell) {
        for (int i = sector.firstWatcher[cell]; i < sector.firstWatcher[cell + 1]; i++) {
            update(sector.watchers[i]);
        }
    }

    private void update(int move) {
        double before = 1;
        double after = 1;
        for (int toggle = sector.firstToggle[move]; toggle < sector.firstToggle[move + 1]; toggle++) {
            int state = states[sector.toggleCell[toggle]];
            before *= errors.probability[state];
            after *= errors.probability[state ^ sector.toggleMask[toggle]];
        }
        // The smaller of the two ways is rounded and the other is its complement, so a state has the same rates
        // however it was reached.
        long smaller = Math.max(1, (long) (one * (Math.min(before, after) / (before + after))));
        long rate = after <= before ? smaller : one - smaller;
        int slot = sector.linkSlot[sector.moveLink[move]];
        int back = sector.slotBack[slot];
        long change = rate - (independent ? ofSlot[slot] : ofMove[move]);
        ofMove[move] = rate;
        ofSlot[slot] += change;
        ofSlot[back] += change;
        ofNode[sector.slotNode[slot]] += change;
        ofNode[sector.slotNode[back]] += change;
    }
}
