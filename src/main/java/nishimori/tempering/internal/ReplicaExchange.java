package nishimori.tempering.internal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import nishimori.random.Seed;
import org.apache.commons.rng.RestorableUniformRandomProvider;
import org.apache.commons.rng.core.RandomProviderDefaultState;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Replica exchange between neighbouring temperatures, and its diagnostics. A pass tries the even pairs and then the odd
 * ones, which lets a configuration keep its direction along the ladder until a swap is refused.
 */
public final class ReplicaExchange {
    private final double[] temperatures;
    private final int rungs;
    private final RestorableUniformRandomProvider random;
    private final ContinuousSampler exponential;
    private final long[] masks;
    /** By replica, the samples whose configuration there has been to the coldest rung. */
    private final long[] sawCold;
    /** Those that have been to the hottest rung since. */
    private final long[] sawHot;

    private final long[] swaps;
    private long roundTrips;

    /** For replicas at these temperatures, which run up a ladder of {@code rungs} once for each start. */
    public ReplicaExchange(double[] temperatures, int rungs, Seed seed) {
        this.temperatures = temperatures;
        this.rungs = rungs;
        random = seed.stream();
        exponential = ZigguratSampler.Exponential.of(random);
        masks = new long[temperatures.length];
        sawCold = new long[temperatures.length];
        sawHot = new long[temperatures.length];
        swaps = new long[rungs - 1];
    }

    /** One exchange pass. It reorders {@code energies} as it does the configurations. */
    public void pass(Replicas replicas, double[] energies) {
        for (int parity = 0; parity < 2; parity++) {
            for (int coldest = 0; coldest < masks.length; coldest += rungs) {
                for (int rung = parity; rung + 1 < rungs; rung += 2) {
                    int replica = coldest + rung;
                    masks[replica] = decide(replica, energies);
                    swaps[rung] += Long.bitCount(masks[replica]);
                    carry(sawCold, replica);
                    carry(sawHot, replica);
                }
                sawHot[coldest + rungs - 1] |= rungs > 1 ? sawCold[coldest + rungs - 1] : 0;
                roundTrips += Long.bitCount(sawHot[coldest]);
                sawHot[coldest] = 0;
                sawCold[coldest] = -1;
            }
        }
        replicas.swap(masks, rungs);
    }

    /** The share of accepted swaps between each rung and the next. */
    public double[] swapRates(int passes) {
        double attempts = (double) passes * Replicas.SAMPLES * masks.length / rungs;
        return Arrays.stream(swaps).mapToDouble(count -> count / attempts).toArray();
    }

    /** The mean number of trips that a configuration has made from the coldest rung to the hottest and back. */
    public double roundTrips() {
        return (double) roundTrips / Replicas.SAMPLES / masks.length;
    }

    public void save(DataOutput out) throws IOException {
        out.write(randomState());
        ArrayIo.write(out, sawCold, 0);
        ArrayIo.write(out, sawHot, 0);
        ArrayIo.write(out, swaps, 0);
        out.writeLong(roundTrips);
    }

    public void restore(DataInput in) throws IOException {
        byte[] state = randomState();
        in.readFully(state);
        random.restoreState(new RandomProviderDefaultState(state));
        ArrayIo.read(in, sawCold, 0);
        ArrayIo.read(in, sawHot, 0);
        ArrayIo.read(in, swaps, 0);
        roundTrips = in.readLong();
    }

    private long decide(int replica, double[] energies) {
        double step = 1 / temperatures[replica] - 1 / temperatures[replica + 1];
        long mask = 0;
        for (int sample = 0; sample < Replicas.SAMPLES; sample++) {
            int at = replica * Replicas.SAMPLES + sample;
            double cold = energies[at];
            double warm = energies[at + Replicas.SAMPLES];
            // An exponential variate exceeds the cost with the Metropolis probability.
            boolean swapped = exponential.sample() > step * (warm - cold);
            mask |= (swapped ? 1L : 0L) << sample;
            energies[at] = swapped ? warm : cold;
            energies[at + Replicas.SAMPLES] = swapped ? cold : warm;
        }
        return mask;
    }

    private void carry(long[] labels, int replica) {
        long difference = (labels[replica] ^ labels[replica + 1]) & masks[replica];
        labels[replica] ^= difference;
        labels[replica + 1] ^= difference;
    }

    private byte[] randomState() {
        return ((RandomProviderDefaultState) random.saveState()).getState();
    }
}
