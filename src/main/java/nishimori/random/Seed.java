package nishimori.random;

import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/**
 * A 128-bit name for a random stream. Work derives its seed from what it is, as in {@code
 * Seed.of(7).with("shots").with(size).with(p).with(batch)}, and never from its place in a list, so that its numbers do
 * not depend on what else is run.
 *
 * <p>Stored results are extended with these streams, so the mixing must never change.
 */
public record Seed(long high, long low) {
    private static final long GOLDEN = 0x9e3779b97f4a7c15L;

    public static Seed of(long seed) {
        return new Seed(0, 0).with(seed);
    }

    public Seed with(long label) {
        long first = mix(low + GOLDEN + mix(label + high));
        return new Seed(first, mix(high + GOLDEN) ^ mix(first + label));
    }

    public Seed with(double label) {
        return with(Double.doubleToLongBits(label + 0.0));
    }

    public Seed with(String label) {
        Seed seed = with(label.length());
        for (int i = 0; i < label.length(); i++) {
            seed = seed.with(label.charAt(i));
        }
        return seed;
    }

    /** A new generator at the start of this seed's stream. */
    public RestorableUniformRandomProvider stream() {
        return new XoShiRo256PlusPlus(mix(high + GOLDEN), mix(low + GOLDEN), mix(high - GOLDEN), mix(low - GOLDEN));
    }

    /** Stafford's variant 13 of the MurmurHash3 finaliser: a bijection in which every bit affects every other. */
    private static long mix(long word) {
        long z = (word ^ (word >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
