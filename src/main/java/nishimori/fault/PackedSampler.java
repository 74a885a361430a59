package nishimori.fault;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Draws from one stream the very shots that {@link Sampler#of} would, as packed bits. It lists neither the faults nor
 * the detection events, which makes it the quicker way to fill a file. One instance serves one thread.
 */
public final class PackedSampler {
    private final HazardLine line;
    private final FlipTable table;
    private final UniformRandomProvider random;
    private final ContinuousSampler exponential;
    private final int[] struck;

    private final long[] bits;

    public PackedSampler(FaultModel model, UniformRandomProvider random) {
        this.random = random;
        line = new HazardLine(model);
        table = new FlipTable(model, line.faults());
        exponential = ZigguratSampler.Exponential.of(random);
        struck = new int[line.sites()];
        bits = table.newBits();
    }

    /**
     * The next shot, in an array that each call overwrites. Bit i is bit {@code i % 64} of word {@code i / 64}. The
     * detectors come first, and the observables right after them. Any further bits mean nothing.
     */
    public long[] next() {
        Arrays.fill(bits, 0);
        table.apply(struck, line.draw(random, exponential, struck), bits);
        return bits;
    }
}
