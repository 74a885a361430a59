package nishimori.decode.internal.outside;

import nishimori.fault.FaultModel;

/**
 * Finds how many shots to send at once to a program whose speed is unknown. Batches must be long enough to hide the
 * cost of a call, which is large for a decoder that reads its model each time, and short enough for a run to save its
 * state between them. Threads share one sizer.
 */
public final class BatchSizer {
    /** A decoder that asks for one shot at a time is timed by its caller. */
    private static final int FEWEST = 2;

    private static final long SHORT_NANOS = 200_000_000L;
    private static final long LONG_NANOS = 10_000_000_000L;

    /** The share of the best time per shot below which a doubling has paid off. */
    private static final double GAIN = 0.9;

    /** Callers hold a slot for each detector of each shot, and for each fault if shots have their own probabilities. */
    private static final int DETECTOR_SLOTS = 1 << 21;

    private static final int FAULT_SLOTS = 1 << 24;

    /** An answer fits into a pipe, so that a program may write it while its shots are still being sent. */
    private static final int ANSWER_BYTES = 8192;

    private final int most;
    private volatile int size = FEWEST;
    private double bestNanosPerShot = Double.POSITIVE_INFINITY;

    public BatchSizer(FaultModel model) {
        int held = Math.min(DETECTOR_SLOTS / (model.detectors() + 1), FAULT_SLOTS / (model.faults() + 1));
        most = Math.max(FEWEST, Math.min(held, ANSWER_BYTES / (model.observables() / 8 + 2)));
    }

    public int size() {
        return size;
    }

    /** Learns from a batch that took so long. */
    public synchronized void record(int shots, long nanos) {
        double perShot = (double) nanos / shots;
        if (nanos > LONG_NANOS) {
            size = Math.max(FEWEST, Math.min(size, shots / 2));
        } else if (shots >= size) {
            if (nanos < SHORT_NANOS || perShot < GAIN * bestNanosPerShot) {
                size = Math.min(most, 2 * size);
            }
            bestNanosPerShot = Math.min(bestNanosPerShot, perShot);
        }
    }
}
