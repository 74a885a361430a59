package nishimori.optimal;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One sector's copy of the error, with the rate of every link, kept up to date as moves are made.
 *
 * <p>The rate of a move from x to y is P(y) / (P(x) + P(y)), so that P(x) times the rate is the same both ways. Rates
 * are in fixed point, which keeps their running sums exact.
 */
abstract sealed class Rates permits IndependentRates, CoupledRates {
    /** By slot, the sum over its link's moves; 0 for padding. */
    final long[] ofSlot;

    /** By node, the sum over its slots. */
    final long[] ofNode;

    final Sector sector;
    final Errors errors;
    /** By cell of the sector, the index of its state in the tables of {@link Errors}. */
    final int[] states;
    /** A rate of 1: exact as a double, and so small that no sum of rates reaches 2⁶². */
    final long one;

    private final long[] touched;

    Rates(Sector sector, Errors errors, long[] touched) {
        this.touched = touched;
        this.sector = sector;
        this.errors = errors;
        ofSlot = new long[sector.slotNode.length];
        ofNode = new long[sector.nodes()];
        states = new int[sector.cells.length];
        one = Math.min(1L << 52, (1L << 62) / (sector.moves() + 1));
    }

    static Rates of(Sector sector, Errors errors, long[] touched) {
        return sector.hasIndependentLinks()
                ? new IndependentRates(sector, errors, touched)
                : new CoupledRates(sector, errors, touched);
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
        int at = Sector.ENDS * move;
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
}
