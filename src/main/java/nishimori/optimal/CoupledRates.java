package nishimori.optimal;

import org.apache.commons.rng.UniformRandomProvider;

/** Rates where links hold several moves, and moves share cells, as the hyperedges of a circuit make them. */
final class CoupledRates extends Rates {
    /** By move, P(x) / P(y). */
    private final double[] oddsAgainst;

    private final long[] ofMove;

    CoupledRates(Sector sector, Errors errors, long[] touched) {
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
