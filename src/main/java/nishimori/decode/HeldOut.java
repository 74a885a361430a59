package nishimori.decode;

import java.util.Locale;
import org.apache.commons.math3.special.Beta;

/** Guided matching against plain {@code mwpm} on the same shots, which training never saw. */
public record HeldOut(long shots, long bothFailed, long onlyPlainFailed, long onlyGuidedFailed) {
    static final HeldOut EMPTY = new HeldOut(0, 0, 0, 0);

    private static final double SIGNIFICANCE = 0.05;

    public enum Verdict {
        HELPS("Guidance helps"),
        NO_DIFFERENCE("Guidance does not measurably help"),
        HURTS("Guidance does not help, but hurts");

        private final String words;

        Verdict(String words) {
            this.words = words;
        }
    }

    public long plainFailures() {
        return bothFailed + onlyPlainFailed;
    }

    public long guidedFailures() {
        return bothFailed + onlyGuidedFailed;
    }

    /** McNemar's exact two-sided test: if neither decoder is better, each wins a disagreement with probability ½. */
    public double pValue() {
        long fewer = Math.min(onlyPlainFailed, onlyGuidedFailed);
        long more = Math.max(onlyPlainFailed, onlyGuidedFailed);
        return fewer == more ? 1 : Math.min(1, 2 * Beta.regularizedBeta(0.5, (double) more, fewer + 1.0));
    }

    public Verdict verdict() {
        if (pValue() >= SIGNIFICANCE) {
            return Verdict.NO_DIFFERENCE;
        }
        return onlyGuidedFailed < onlyPlainFailed ? Verdict.HELPS : Verdict.HURTS;
    }

    /** The verdict and its evidence, as a sentence. */
    public String summary() {
        return String.format(
                Locale.ROOT,
                "%s: on %d held-out shots it failed %d times, and plain mwpm %d times (paired test, p %s).",
                verdict().words,
                shots,
                guidedFailures(),
                plainFailures(),
                pValue() < 0.001 ? "< 0.001" : String.format(Locale.ROOT, "= %.3f", pValue()));
    }

    HeldOut plus(HeldOut other) {
        return new HeldOut(
                shots + other.shots,
                bothFailed + other.bothFailed,
                onlyPlainFailed + other.onlyPlainFailed,
                onlyGuidedFailed + other.onlyGuidedFailed);
    }
}
