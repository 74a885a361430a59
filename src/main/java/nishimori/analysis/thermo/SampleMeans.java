package nishimori.analysis.thermo;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import nishimori.stats.Draws;
import nishimori.stats.Estimate;
import nishimori.tempering.SectorMoments;
import nishimori.tempering.Statistic;

/**
 * The means over samples of every {@link Statistic} at one temperature, and the error of any function of them.
 *
 * <p>For S samples with the scatter s², the variance of their mean is s²/S plus the mean covariance of two different
 * samples. A jackknife gives the first part, and {@link SectorMoments#sharedNoise} the second. The memory does not
 * grow with the samples.
 */
final class SampleMeans {
    /** The jackknife leaves out one of at most this many groups of samples. */
    static final int GROUPS = 512;

    /** Time bins are merged, to outlast slower fluctuations, while they keep this many degrees of freedom. */
    private static final int ENOUGH_FREEDOM = 24;

    private static final int STATISTICS = Statistic.values().length;

    /**
     * A function of the means, with its error in two parts.
     *
     * @param shifts one for each group; the sum of their squares is the jackknife's variance
     * @param shared the standard error from the noise that samples share
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record JackknifedValue(double value, double[] shifts, double shared) {
        Estimate estimate() {
            return new Estimate(
                    value, Math.sqrt(Arrays.stream(shifts).map(s -> s * s).sum() + shared * shared));
        }

        /** The value in an imagined repeat of the run, given a normal number for each group and for the shared noise. */
        double repeated(double[] groups, double noise) {
            double sum = value + noise * shared;
            for (int group = 0; group < shifts.length; group++) {
                sum += groups[group] * shifts[group];
            }
            return sum;
        }
    }

    private final int rung;
    private final int binsMerged;
    private final double[] totals = new double[STATISTICS];
    private final double[][] groupSums = new double[GROUPS][STATISTICS];
    private final double[][] sharedCovariance = new double[STATISTICS][STATISTICS];
    private int samples;

    SampleMeans(int rung, int blocks) {
        this.rung = rung;
        int bins = 2;
        while (bins < SectorMoments.BINS && (long) blocks * (bins - 1) < ENOUGH_FREEDOM) {
            bins *= 2;
        }
        binsMerged = SectorMoments.BINS / bins;
    }

    /**
     * Adds the first {@code count} samples of a block. A sample's sectors are averaged first, so that the errors allow
     * for their correlation.
     */
    void add(List<SectorMoments> block, int count) {
        for (int sample = 0; sample < count; sample++) {
            double[] statistics = new double[STATISTICS];
            for (SectorMoments sector : block) {
                addTo(statistics, sector.statistics(rung, sample), 1.0 / block.size());
            }
            addTo(totals, statistics, 1);
            addTo(groupSums[samples++ % GROUPS], statistics, 1);
        }
        int bins = SectorMoments.BINS / binsMerged;
        double weight = count * (count - 1.0) * bins / (bins - 1);
        for (int bin = 0; bin < bins; bin++) {
            double[] even = mergedNoise(block, 0, bin);
            double[] odd = mergedNoise(block, 1, bin);
            for (int k = 0; k < STATISTICS; k++) {
                addTo(sharedCovariance[k], odd, weight * even[k]);
            }
        }
    }

    Estimate estimate(Statistic statistic) {
        return of(means -> means[statistic.index()]).estimate();
    }

    JackknifedValue of(ToDoubleFunction<double[]> function) {
        double[] means = Arrays.stream(totals).map(total -> total / samples).toArray();
        double value = function.applyAsDouble(means);
        int groups = Math.min(samples, GROUPS);
        double[] without = new double[groups];
        double[] rest = new double[STATISTICS];
        for (int group = 0; group < groups; group++) {
            int others = samples - (samples - group + GROUPS - 1) / GROUPS;
            for (int k = 0; k < STATISTICS; k++) {
                rest[k] = (totals[k] - groupSums[group][k]) / others;
            }
            without[group] = function.applyAsDouble(rest);
        }
        double centre = Arrays.stream(without).average().orElse(Double.NaN);
        double scale = Math.sqrt((groups - 1.0) / groups);
        return new JackknifedValue(
                value,
                Arrays.stream(without).map(left -> scale * (left - centre)).toArray(),
                sharedError(function, means));
    }

    static double[] normals(Draws draws) {
        double[] normals = new double[GROUPS];
        Arrays.setAll(normals, group -> draws.normal());
        return normals;
    }

    private double sharedError(ToDoubleFunction<double[]> function, double[] means) {
        double[] gradient = new double[STATISTICS];
        for (int k = 0; k < STATISTICS; k++) {
            double step = 1e-6 * Math.abs(means[k]) + 1e-15;
            double[] moved = means.clone();
            moved[k] += step;
            double change = function.applyAsDouble(moved) - function.applyAsDouble(means);
            gradient[k] = change == 0 ? 0 : change / step;
        }
        double sum = 0;
        for (int i = 0; i < STATISTICS; i++) {
            for (int j = 0; j < STATISTICS; j++) {
                // A statistic that a very short run leaves undefined must not spoil functions that do not use it.
                sum += gradient[i] == 0 || gradient[j] == 0 ? 0 : gradient[i] * sharedCovariance[i][j] * gradient[j];
            }
        }
        return Math.sqrt(Math.max(0, sum) / samples / (samples - 1));
    }

    private double[] mergedNoise(List<SectorMoments> block, int half, int bin) {
        double[] sum = new double[STATISTICS];
        for (SectorMoments sector : block) {
            for (int part = 0; part < binsMerged; part++) {
                addTo(sum, sector.sharedNoise(rung, half, bin * binsMerged + part), 1.0 / block.size());
            }
        }
        return sum;
    }

    private static void addTo(double[] sum, double[] values, double weight) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += weight * values[k];
        }
    }
}
