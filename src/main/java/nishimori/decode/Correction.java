package nishimori.decode;

import java.util.BitSet;

/** A decoder's answer to one shot. A buffer, reused from shot to shot. */
public final class Correction {
    private final BitSet flips = new BitSet();
    private double weight;
    private boolean missesSyndrome;

    /** The observables predicted to have flipped, which the decoder sets. */
    public BitSet flips() {
        return flips;
    }

    /** The sum of ln((1 − p) / p) over the correction. */
    public double weight() {
        return weight;
    }

    /** Whether the decoder gave up on a correction that does not reproduce the syndrome. */
    public boolean missesSyndrome() {
        return missesSyndrome;
    }

    public void setWeight(double weight) {
        this.weight = weight;
    }

    public void markMissed() {
        missesSyndrome = true;
    }

    public void clear() {
        flips.clear();
        weight = 0;
        missesSyndrome = false;
    }
}
