package nishimori.fault;

import java.util.Arrays;
import java.util.BitSet;

/** One sampled experiment: its syndrome, and the truth behind it. A buffer, reused from shot to shot. */
public final class Shot {
    private final Syndrome syndrome;
    private final BitSet flips;
    private int[] faults;
    private int faultCount;

    public Shot(FaultModel model) {
        syndrome = new Syndrome(model.detectors());
        flips = new BitSet(model.observables());
        // So far above the mean that the list grows only under a sampler with probabilities of its own.
        faults = new int[(int) Math.min(model.sites() + 1, 2 * model.meanFaults() + 256)];
    }

    public Syndrome syndrome() {
        return syndrome;
    }

    /** The observables that truly flipped. */
    public BitSet flips() {
        return flips;
    }

    public int faultCount() {
        return faultCount;
    }

    /** The number in the model of the i-th fault that struck, in no set order. */
    public int fault(int i) {
        return faults[i];
    }

    public void clear() {
        syndrome.clear();
        flips.clear();
        faultCount = 0;
    }

    /** Records a fault. The caller sets the syndrome and the flips. */
    public void addFault(int fault) {
        if (faultCount == faults.length) {
            faults = Arrays.copyOf(faults, 2 * faultCount);
        }
        faults[faultCount++] = fault;
    }
}
