package nishimori.fault;

import org.jspecify.annotations.Nullable;

/** All that a decoder may see of one shot. A buffer, reused from shot to shot. */
public final class Syndrome {
    private final int[] events;
    private int count;
    private double @Nullable [] probabilities;

    public Syndrome(int detectors) {
        events = new int[detectors];
    }

    /** The number of detectors that fired. */
    public int count() {
        return count;
    }

    /** The i-th detector that fired, in ascending order. */
    public int event(int i) {
        return events[i];
    }

    /**
     * This shot's own probability of each fault, given analog readings or heralds; null where the model's hold. Do not
     * change the array.
     */
    public double @Nullable [] probabilities() {
        return probabilities;
    }

    public void clear() {
        count = 0;
        probabilities = null;
    }

    /** Adds a detector, which must be above those added before. */
    public void add(int detector) {
        events[count++] = detector;
    }

    /** Attaches this shot's probability of each fault. The array is not copied. */
    public void setProbabilities(double[] perFault) {
        probabilities = perFault;
    }
}
