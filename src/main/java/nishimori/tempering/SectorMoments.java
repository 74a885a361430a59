package nishimori.tempering;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One sector's part of a finished block: each sample's moments, and the thermal noise that the samples share.
 *
 * <p>Samples that share random numbers fluctuate together, and without disorder they are identical, so their scatter
 * alone understates the error of their mean. The missing part is the covariance of two different samples. It is
 * measured from time bins, as the covariance between the means of the even and the odd samples.
 */
public final class SectorMoments {
    /** The time bins of {@link #sharedNoise}. */
    public static final int BINS = TimeBins.BINS;

    private static final Moment[] MOMENTS = Moment.values();

    private final int rungs;
    private final int starts;
    private final double[] drawnEnergies;
    /** By replica; then by sample and moment. */
    private final double[][] moments;
    /** By rung; then by half, bin and statistic. */
    private final double[][] noise;

    SectorMoments(int rungs, int starts, double[] drawnEnergies) {
        this.rungs = rungs;
        this.starts = starts;
        this.drawnEnergies = drawnEnergies;
        moments = new double[starts * rungs][Block.SAMPLES * MOMENTS.length];
        noise = new double[rungs][2 * BINS * Statistic.COUNT];
    }

    /** One sample's moments, in the order of {@link Moment}. */
    public double[] moments(int start, int rung, int sample) {
        return Arrays.copyOfRange(
                moments[start * rungs + rung], sample * MOMENTS.length, (sample + 1) * MOMENTS.length);
    }

    /** One sample's statistics, in the order of {@link Statistic}. */
    public double[] statistics(int rung, int sample) {
        return Statistic.of(moments(0, rung, sample), moments(starts - 1, rung, sample), drawnEnergies[sample]);
    }

    /** What one time bin's fluctuation adds to the mean statistics of the even samples (half 0) or the odd ones. */
    public double[] sharedNoise(int rung, int half, int bin) {
        int from = (half * BINS + bin) * Statistic.COUNT;
        return Arrays.copyOfRange(noise[rung], from, from + Statistic.COUNT);
    }

    void fill(MomentRecorder measurements) {
        TimeBins[] bins = Arrays.stream(MOMENTS).map(measurements::of).toArray(TimeBins[]::new);
        for (int replica = 0; replica < moments.length; replica++) {
            int first = replica * Block.SAMPLES;
            Arrays.setAll(moments[replica], k -> bins[k % bins.length].mean(first + k / bins.length));
        }
        for (int rung = 0; rung < rungs; rung++) {
            for (int sample = 0; sample < Block.SAMPLES; sample++) {
                addNoise(bins, rung, sample);
            }
        }
    }

    /** The arrays that hold this, in their stored order. */
    List<double[]> arrays() {
        List<double[]> arrays = new ArrayList<>(Arrays.asList(moments));
        arrays.addAll(Arrays.asList(noise));
        return arrays;
    }

    // A central difference carries each bin's deviation through the statistics that are not linear in the moments.
    private void addNoise(TimeBins[] bins, int rung, int sample) {
        double[][] up = new double[starts][bins.length];
        double[][] down = new double[starts][bins.length];
        for (int bin = 0; bin < BINS; bin++) {
            for (int start = 0; start < starts; start++) {
                int replica = start * rungs + rung;
                for (int k = 0; k < bins.length; k++) {
                    double mean = moments[replica][sample * bins.length + k];
                    double deviation = bins[k].deviation(replica * Block.SAMPLES + sample, bin, mean);
                    up[start][k] = mean + deviation;
                    down[start][k] = mean - deviation;
                }
            }
            double[] above = Statistic.of(up[0], up[starts - 1], 0);
            double[] below = Statistic.of(down[0], down[starts - 1], 0);
            int from = (sample % 2 * BINS + bin) * Statistic.COUNT;
            for (int k = 0; k < Statistic.COUNT; k++) {
                noise[rung][from + k] += (above[k] - below[k]) / Block.SAMPLES;
            }
        }
    }
}
