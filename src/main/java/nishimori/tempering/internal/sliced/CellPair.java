package nishimori.tempering.internal.sliced;

import nishimori.spin.Cell;
import nishimori.spin.Hamiltonian;

/**
 * Two cells of one kind that a spin toggles, and the planes that sort their 16 states by what toggling them costs.
 *
 * <p>Setting a cell's bit costs {@code clear} where the other sector's bit is clear, and {@code set} where it is set;
 * clearing it gains as much. Ranked from 0 to 3, a cell's states therefore cost −big, −small, +small and +big. A plane
 * holds the pairs whose two ranks are at most two given ones.
 *
 * <p>Costs are whole multiples of {@link #QUANTUM}, so that equal sums are exactly equal, and every way of evaluating a
 * rule compares with the same thresholds.
 *
 * @param partner the words from a cell's row to its row in the other sector
 */
record CellPair(long clear, long set, int partner) {
    static final double QUANTUM = 0x1p-32;

    /** What a forbidden outcome costs: no temperature pays it, and four of them do not overflow. */
    private static final long DEAREST = 1L << 60;

    /** The planes that a pair needs, each as the ranks that it admits. The last admits everything and is not stored. */
    enum Shape {
        /** The other sector does not matter. */
        BARE("11,13,33"),
        /** A toggle is free where the other sector is set, as under depolarizing noise. */
        NEUTRAL("00,02,03 22,23,33"),
        GENERAL("00,01,02,11,03 12,13,22,23,33");

        private final String planes;

        Shape(String planes) {
            this.planes = planes;
        }

        String[] planes() {
            return planes.split(",", -1);
        }
    }

    static CellPair of(Hamiltonian hamiltonian, Cell kind, int sector) {
        long clear = quanta(hamiltonian.cost(kind, 0, sector));
        if (hamiltonian.sectors() == 1) {
            return new CellPair(clear, clear, 0);
        }
        long set = quanta(hamiltonian.cost(kind, 2 >> sector, sector));
        return new CellPair(clear, Math.abs(set - clear) <= 1 ? clear : set, (1 - 2 * sector) * Kernel.LANES);
    }

    Shape shape() {
        if (clear < 0 || (set != clear && set != 0)) {
            return Shape.GENERAL;
        }
        return set == clear ? Shape.BARE : Shape.NEUTRAL;
    }

    /** The cost of toggling both cells. Each has two bits of the state: the spin's own sector, then the other. */
    long cost(int state) {
        return cellCost(state & 3) + cellCost(state >> 2);
    }

    /** For each plane, the states that it admits, as a bit mask. */
    int[] planes() {
        String[] planes = shape().planes();
        int[] masks = new int[planes.length];
        for (int state = 0; state < 16; state++) {
            int low = Math.min(rank(state & 3), rank(state >> 2));
            int high = Math.max(rank(state & 3), rank(state >> 2));
            for (int plane = 0; plane < planes.length; plane++) {
                for (String ranks : planes[plane].split(" ", -1)) {
                    masks[plane] |= low <= ranks.charAt(0) - '0' && high <= ranks.charAt(1) - '0' ? 1 << state : 0;
                }
            }
        }
        return masks;
    }

    /** All ones if, with the other sector clear, it is a clear bit that gains from a toggle. */
    long invert() {
        return clear < 0 ? -1 : 0;
    }

    /** All ones if the other sector's bit reverses which bit gains. */
    long invertByOther() {
        return (clear < 0) != (set < 0) ? -1 : 0;
    }

    /** All ones if the cost is small where the other sector is clear, rather than set. */
    long otherIsBig() {
        return Math.abs(set) > Math.abs(clear) ? -1 : 0;
    }

    private long cellCost(int cell) {
        long setting = cell >> 1 == 0 ? clear : set;
        return (cell & 1) == 0 ? setting : -setting;
    }

    private int rank(int cell) {
        long other = cell >> 1;
        boolean gains = ((cell ^ invert() ^ (other & invertByOther())) & 1) != 0;
        boolean small = ((other ^ otherIsBig()) & 1) != 0;
        if (gains) {
            return small ? 1 : 0;
        }
        return small ? 2 : 3;
    }

    private static long quanta(double cost) {
        return Math.max(-DEAREST, Math.min(DEAREST, Math.round(cost / QUANTUM)));
    }
}
