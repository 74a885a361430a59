package nishimori.tempering.internal.sliced;

/**
 * The inner loops of a {@link TallyRule}, on vectors or on plain words. Both give the same bits.
 *
 * <p>A <em>tally</em> is a number for each sample, held as planes of its binary digits 1, 2, 4 and 8, and a fifth that is
 * set from 16 on. Its <em>allowance</em> is an ordinary number for each word. A flip is accepted if they add up to 15 or more.
 */
interface TallyKernel {
    int DIGITS = 5;

    /** The first of the planes of the tally. */
    int TALLY = SpinBatch.FREE;

    int ALLOWANCE = TALLY + DIGITS;

    /** What tally and allowance must reach together. */
    int GOAL = 15;

    /** The thresholds that one call of {@link #allow} handles. */
    int RUNGS = 6;

    /**
     * How to read the cell at one place in a spin's list of rows. The cell's other bit is the one that a toggle keeps:
     * that of the other sector, or for a Y the parity of both. All masks are all ones or zero.
     *
     * @param partner the words from the cell's row to its other row
     * @param isY whether the spin toggles both bits
     * @param invert whether, with the other bit clear, it is a clear bit that gains from a toggle
     * @param invertByOther whether the other bit reverses which bit gains
     * @param idle whether the cell is left out where the other bit is clear
     * @param idleByOther whether the other bit reverses that
     */
    record TalliedCell(int place, int partner, long isY, long invert, long invertByOther, long idle, long idleByOther) {
        /** Whether the cell always counts, and gains exactly where its bit is set. */
        boolean isBare() {
            return (invert | invertByOther | idle | idleByOther) == 0;
        }

        /** Whether it is like that where its other bit is clear, and else left out, as under depolarizing noise. */
        boolean isNeutral() {
            return (isY | invert | invertByOther | idle) == 0 && idleByOther != 0;
        }
    }

    /**
     * Does all stages in one loop for spins with up to six bare cells and one further row, if this kernel can. Four rows
     * of thresholds go by the number of set cells, the last for three or more.
     *
     * @return whether it did
     */
    default boolean updateSix(SpinBatch batch, int spare, long[] thresholds) {
        return false;
    }

    /** Adds 1 for each of up to three bare cells that is set. A negative place stands for no cell. */
    void addBare(SpinBatch batch, int a, int b, int c, boolean fresh);

    /** Adds 2 where a cell gains from the flip, and 1 where it is left out. If {@code fresh}, the tally starts at 0. */
    void add(SpinBatch batch, TalliedCell cell, boolean fresh);

    /** The same for three neutral cells with the same partner. */
    default void addNeutral(SpinBatch batch, TalliedCell a, TalliedCell b, TalliedCell c, boolean fresh) {
        add(batch, a, fresh);
        add(batch, b, false);
        add(batch, c, false);
    }

    /**
     * Sets the allowance to that in the plane {@code before}, plus {@code base}, plus the number of the {@link #RUNGS}
     * rows of thresholds from {@code row} on that the random number is below.
     */
    void allow(SpinBatch batch, long[] thresholds, int row, int before, int base);

    /**
     * Writes to {@link SpinBatch#ACCEPTED} the flips in the plane {@code before} that reach the goal, and whose random
     * number is below the thresholds at {@code row}.
     */
    void decide(SpinBatch batch, long[] thresholds, int row, int before);
}
