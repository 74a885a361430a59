package nishimori.stats.internal;

/** Shannon's entropy, in bits. */
public final class Entropy {
    private Entropy() {}

    /** −p log₂ p, the part of one outcome. */
    public static double term(double p) {
        return p > 0 ? -p * StrictMath.log(p) / StrictMath.log(2) : 0;
    }
}
