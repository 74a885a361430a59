package nishimori.optimal.internal.trellis;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a pass keeps of the states and branches whose scores lie below the cut.
 *
 * <p>The blind pass drops them. The planted pass keeps each with the probability q = score / cut, independently, and
 * divides its score by q. It always keeps what lies on the true error's path, <em>and divides that score by q too</em>. So
 * nothing in the result tells the true path from the others, and it is any of them in proportion to their weights. The
 * lower bound rests on this.
 */
class Thinning {
    private final @Nullable UniformRandomProvider random;

    /** The chance that all tosses since the last success fail. They succeed when it falls below a uniform number. */
    private double survival = 1;

    private double fate;

    /** Whether a blind pass has dropped anything. If not, it was exact. */
    boolean happened;

    /** Without random numbers, the pass is blind. */
    Thinning(@Nullable UniformRandomProvider random) {
        this.random = random;
        fate = random == null ? 0 : 1 - random.nextDouble();
    }

    final boolean isBlind() {
        return random == null;
    }

    /** The score with which something is kept, or 0 if it is dropped. */
    double thin(double score, double cut, boolean isTrue) {
        if (score >= cut) {
            return score;
        }
        happened = true;
        if (random == null) {
            return 0;
        }
        survival *= 1 - score / cut;
        if (survival < fate) {
            renew(random);
            return cut;
        }
        return isTrue ? cut : 0;
    }

    /**
     * The same for a run of things off the true path, whose scores are the factors times a common one. Returns the first
     * that is kept, or the end. It is kept with its score or with the cut, whichever is more.
     */
    final int nextKept(double[] factors, int from, int end, double common, double cut) {
        double scale = common / cut;
        int next = from;
        if (random == null) {
            while (next < end && factors[next] * scale < 1) {
                next++;
            }
            happened |= next > from;
            return next;
        }
        double unlucky = survival;
        for (; next < end; next++) {
            unlucky *= 1 - factors[next] * scale;
            if (!(unlucky >= fate)) {
                renew(random);
                return next;
            }
        }
        survival = unlucky;
        return end;
    }

    private void renew(UniformRandomProvider source) {
        survival = 1;
        fate = 1 - source.nextDouble();
    }
}
