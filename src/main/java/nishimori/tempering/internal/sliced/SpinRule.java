package nishimori.tempering.internal.sliced;

/** How one kind of spin is flipped. */
interface SpinRule {
    /** Rows of the random numbers below which flips are accepted, at each lane's temperature. */
    long[] thresholds(double[] temperatures, double eagerness);

    /** Offers each spin of the batch a flip, with fresh random numbers from the streams. */
    void drawAndUpdate(Kernel kernel, SpinBatch batch, long[] streams, long[] thresholds);
}
