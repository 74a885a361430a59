package nishimori.tempering;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import nishimori.tempering.internal.ArrayIo;

/** The running sum of one moment for every replica and sample, over a window of sweeps that is cut into equal bins. */
final class TimeBins {
    static final int BINS = 16;

    private final int from;
    private final int length;
    private final double[][] sums;

    /** Covers the sweeps from {@code from} up to {@code to}. */
    TimeBins(int from, int to, int readings) {
        this.from = from;
        length = to - from;
        sums = new double[BINS][readings];
    }

    /** Adds a sweep's readings, if the window covers it. */
    void add(int sweep, double[] readings) {
        if (sweep < from || sweep - from >= length) {
            return;
        }
        double[] bin = sums[(int) ((long) (sweep - from) * BINS / length)];
        for (int k = 0; k < bin.length; k++) {
            bin[k] += readings[k];
        }
    }

    /** The mean over the whole window, which is NaN if that is empty. */
    double mean(int reading) {
        double sum = 0;
        for (double[] bin : sums) {
            sum += bin[reading];
        }
        return sum / length;
    }

    /** What one bin's departure from the mean contributes to it. Over all bins, these add up to zero. */
    double deviation(int reading, int bin, double mean) {
        return (sums[bin][reading] - (sweepsBefore(bin + 1) - sweepsBefore(bin)) * mean) / length;
    }

    void save(DataOutput out) throws IOException {
        for (double[] bin : sums) {
            ArrayIo.write(out, bin);
        }
    }

    void restore(DataInput in) throws IOException {
        for (double[] bin : sums) {
            ArrayIo.read(in, bin);
        }
    }

    private long sweepsBefore(int bin) {
        return ((long) bin * length + BINS - 1) / BINS;
    }
}
