package nishimori.tempering.internal.sliced;

import nishimori.internal.SimdSupport;

/**
 * The inner loops of the bit-sliced engine, on vectors or on plain words. Both give the same bits.
 *
 * <p>A word holds one bit of 64 samples at one temperature. A <em>row</em> is {@link #LANES} adjacent words: the same
 * bit of 8 replicas. A {@link SpinBatch} of spins is updated in stages, which hand each other <em>planes</em> that stay in
 * the first-level cache. One call works on {@link #width} lanes, and a plane holds just those for each spin.
 */
public interface Kernel {
    int LANES = 8;

    /** The index of an array's first row. It starts a cache line if the array's 16-byte header does. */
    int ORIGIN = 6;

    /** The terms that one call of {@link #accept} handles. */
    int TERMS = 3;

    /** The name in messages, such as "512-bit vectors". */
    String name();

    /** The lanes that one call works on. It divides {@link #LANES}. */
    int width();

    /**
     * Fills the plane {@link SpinBatch#RANDOM} with numbers in [0, 2^63). Each lane is a xoshiro256+ generator, whose state
     * is the four rows of {@code streams}.
     */
    void draw(SpinBatch batch, long[] streams);

    /**
     * Does all remaining stages in one loop, if this kernel has one for the form.
     *
     * @return whether it did
     */
    default boolean updateAtOnce(SpinBatch batch, FlipRule.Form form, int partner, long[] thresholds) {
        return false;
    }

    /** Writes, from {@code out} on, the planes of each spin's first pair ({@code which} = 0) or second pair (2). */
    void classify(SpinBatch batch, CellPair pair, int which, int out);

    /**
     * Writes to the plane {@link SpinBatch#ACCEPTED} the flips in the plane {@code before}, and those that meet any of
     * {@link #TERMS} terms. A term is three entries from {@code terms[from]} on: two planes that must both be set, and
     * a row of thresholds that the random number must be below.
     */
    void accept(SpinBatch batch, int[] terms, int from, long[] thresholds, int before);

    /** Toggles the four cells of each spin where it was accepted. */
    void flip(SpinBatch batch);

    /**
     * Adds up the bits in which {@code a} and {@code b} differ over {@code n} rows. Writes the lowest bit of each sum
     * to the row {@code digit}, and ⌊n / 2⌋ rows of carries, whose sum is the rest, from {@link #ORIGIN} on.
     */
    void halve(RowView a, RowView b, int n, int lane, long[] carries, long[] digits, int digit);

    /** The further stages that lattices other than the toric code's need, at the same width. */
    TallyKernel tallies();

    /** The kernel on plain words, which every JVM can run. */
    static Kernel plain() {
        return new WordKernel();
    }

    /** The fastest kernel that this JVM can run. */
    static Kernel best() {
        if (SimdSupport.obstacle().isPresent()) {
            return new WordKernel();
        }
        try {
            return Class.forName("nishimori.tempering.internal.sliced.VectorKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError e) {
            return new WordKernel();
        }
    }
}
