package nishimori.decode.internal.primitives;

/** Arithmetic for inner loops whose comparisons no branch predictor can learn. */
public final class Branchless {
    private Branchless() {}

    /** The smaller of two numbers that are not negative. JDK 17 compiles {@code Math.min} of longs to a branch. */
    public static long min(long a, long b) {
        long difference = a - b;
        return b + (difference & (difference >> 63));
    }
}
