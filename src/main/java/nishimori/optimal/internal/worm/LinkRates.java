package nishimori.optimal.internal.worm;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One sector's copy of the error, with the rate of every link, kept up to date as moves are made.
 *
 * <p>The rate of a move from x to y is P(y) / (P(x) + P(y)), so that P(x) times the rate is the same both ways. Rates
 * are in fixed point, which keeps their running sums exact.
 */
abstract sealed class LinkRates {
    /** By slot, the sum over its link's moves; 0 for padding. */
    final long[] ofSlot;

    /** By node, the sum over its slots. */
    final long[] ofNode;

    final SectorGraph sector;
    final ChainState errors;
    /** By cell of the sector, the index of its state in the tables of {@link ChainState}. */
    final int[] states;
    /** A rate of 1: exact as a double, and so small that no sum of rates reaches 2⁶². */
    final long one;

    private final long[] touched;

    LinkRates(SectorGraph sector, ChainState errors, long[] touched) {
        this.touched = touched;
        this.sector = sector;
        this.errors = errors;
        ofSlot = new long[sector.slotNode.length];
        ofNode = new long[sector.nodes()];
        states = new int[sector.cells.length];
        one = Math.min(1L << 52, (1L << 62) / (sector.moves() + 1));
    }

    static LinkRates of(SectorGraph sector, ChainState errors, long[] touched) {
        return sector.hasIndependentLinks()
                ? new Independent(sector, errors, touched)
                : new Coupled(sector, errors, touched);
    }

    /** Makes one of the moves from a node through a slot, chosen in proportion to their rates, and returns it. */
    abstract int cross(int node, int slot, UniformRandomProvider random);

    /** Makes a move, or takes it back. */
    abstract void make(int move);

    /** Puts a cell in a state, and updates the rates that depend on it. */
    abstract void change(int cell, int state);

    /** Adds the rates of all moves to sums that are 0. */
    abstract void addAll();

    /** Starts afresh from the shared error and its probabilities. */
    final void reset() {
        for (int cell = 0; cell < states.length; cell++) {
            states[cell] = errors.state(sector.cells[cell]);
        }
        Arrays.fill(ofSlot, 0);
        Arrays.fill(ofNode, 0);
        addAll();
    }

    /** Catches up with what other sectors did to the shared error. */
    final void load() {
        for (int cell = takeTouched(0); cell >= 0; cell = takeTouched(cell)) {
            int state = errors.state(sector.cells[cell]);
            if (state != states[cell]) {
                change(cell, state);
            }
        }
    }

    /** Writes this sector's changes to the shared error. */
    final void store() {
        for (int cell = takeTouched(0); cell >= 0; cell = takeTouched(cell)) {
            if (errors.state(sector.cells[cell]) != states[cell]) {
                errors.set(sector.cells[cell], states[cell]);
            }
        }
    }

    /** Notes that a cell may now differ from the shared error. */
    final void touch(int cell) {
        touched[cell >>> 6] |= 1L << cell;
    }

    /** Unmarks and returns the first touched cell, given that none lies before {@code from}; or −1. */
    private int takeTouched(int from) {
        for (int word = from >>> 6; word < touched.length; word++) {
            long bits = touched[word];
            if (bits != 0) {
                touched[word] = bits & (bits - 1);
                return word * Long.SIZE + Long.numberOfTrailingZeros(bits);
            }
        }
        return -1;
    }

    /** Adds to the rate of a move's link, at both ends. */
    final void add(int move, long change) {
        int[] ends = sector.moveEnds;
        int at = SectorGraph.ENDS * move;
        ofSlot[ends[at]] += change;
        ofSlot[ends[at + 1]] += change;
        ofNode[ends[at + 2]] += change;
        ofNode[ends[at + 3]] += change;
    }

    /** The rate of a move whose P(x) / P(y) is given. It is neither 0 nor 1, so that every move can be taken back. */
    final long rate(double oddsAgainst) {
        return 1 + (long) ((one - 2) / (1 + oddsAgainst));
    }

    /** A uniform number from 0 to just below a bound, from the high bits of a random word. */
    static long below(long bound, long bits) {
        return Math.multiplyHigh(bits >>> 1, bound << 1);
    }

    /** Rates where each link is one move of a cell of its own, as in phenomenological models. A move turns r into 1 − r. */
    private static final class Independent extends LinkRates {
        Independent(SectorGraph sector, ChainState errors, long[] touched) {
            super(sector, errors, touched);
        }

        @Override
        int cross(int node, int slot, UniformRandomProvider random) {
            long before = ofSlot[slot];
            long after = one - before;
            ofSlot[slot] = after;
            ofSlot[sector.slotBack[slot]] = after;
            ofNode[node] += after - before;
            ofNode[sector.slotNode[slot]] += after - before;
            int link = sector.slotLink[slot];
            states[link] ^= sector.toggleMask[link];
            touch(link);
            return link;
        }

        @Override
        void make(int link) {
            add(link, one - 2 * ofSlot[sector.slot(link)]);
            states[link] ^= sector.toggleMask[link];
        }

        @Override
        void change(int link, int state) {
            states[link] = state;
            double now = errors.probability[state];
            double flipped = errors.probability[state ^ sector.toggleMask[link]];
            // The small rate is the one to compute, since it would lose its digits as a difference from 1.
            long rate = flipped <= now ? rate(now / flipped) : one - rate(flipped / now);
            add(link, rate - ofSlot[sector.slot(link)]);
        }

        @Override
        void addAll() {
            for (int link = 0; link < states.length; link++) {
                change(link, states[link]);
            }
        }
    }

    /** Rates where links hold several moves, and moves share cells, as the hyperedges of a circuit make them. */
    private static final class Coupled extends LinkRates {
        /** By move, P(x) / P(y). */
        private final double[] oddsAgainst;

        private final long[] ofMove;

        Coupled(SectorGraph sector, ChainState errors, long[] touched) {
            super(sector, errors, touched);
            oddsAgainst = new double[sector.moves()];
            ofMove = new long[sector.moves()];
        }

        @Override
        int cross(int node, int slot, UniformRandomProvider random) {
            int move = sector.firstMove[sector.slotLink[slot]];
            long left = below(ofSlot[slot], random.nextLong()) - ofMove[move];
            while (left >= 0) {
                left -= ofMove[++move];
            }
            make(move);
            return move;
        }

        @Override
        void make(int move) {
            int toggle = sector.firstToggle[move];
            do {
                int cell = sector.toggleCell[toggle];
                touch(cell);
                change(cell, states[cell] ^ sector.toggleMask[toggle]);
            } while (++toggle != sector.firstToggle[move + 1]);
        }

        @Override
        void change(int cell, int state) {
            double[] probability = errors.probability;
            double[] inverse = errors.inverse;
            int old = states[cell];
            states[cell] = state;
            double gain = probability[state] * inverse[old];
            int watcher = sector.firstWatcher[cell];
            int end = sector.firstWatcher[cell + 1];
            do {
                int move = sector.watcherMove[watcher];
                int mask = sector.watcherMask[watcher];
                // In a cell of two states, every move reverses this change.
                double factor = mask == (old ^ state) ? gain : probability[old ^ mask] * inverse[state ^ mask];
                set(move, oddsAgainst[move] * (gain * factor));
            } while (++watcher != end);
        }

        @Override
        void addAll() {
            for (int move = 0; move < ofMove.length; move++) {
                double odds = 1;
                for (int toggle = sector.firstToggle[move]; toggle < sector.firstToggle[move + 1]; toggle++) {
                    int state = states[sector.toggleCell[toggle]];
                    odds *= errors.probability[state] * errors.inverse[state ^ sector.toggleMask[toggle]];
                }
                ofMove[move] = 0;
                set(move, odds);
            }
        }

        private void set(int move, double odds) {
            long rate = rate(odds);
            add(move, rate - ofMove[move]);
            oddsAgainst[move] = odds;
            ofMove[move] = rate;
        }
    }
}
