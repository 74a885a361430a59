package nishimori.fault;

import nishimori.internal.ForwardingStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Samples any model exactly, skipping from one fault to the next. */
final class SkipSampler implements Sampler {
    private final HazardLine line;
    private final FlipTable table;
    private final int[] struck;

    private final long[] bits;
    private final ForwardingStream stream = new ForwardingStream();
    private final ContinuousSampler exponential = ZigguratSampler.Exponential.of(stream);

    SkipSampler(HazardLine line, FlipTable table) {
        this.line = line;
        this.table = table;
        struck = new int[line.sites()];
        bits = table.newBits();
    }

    @Override
    public void sample(UniformRandomProvider random, Shot shot) {
        shot.clear();
        stream.drawFrom(random);
        int count = line.draw(random, exponential, struck);
        if (count == 0) {
            return;
        }
        // A loop of its own lets the processor wait for many rows of a large table at once.
        for (int i = 0; i < count; i++) {
            shot.addFault(table.fault(struck[i]));
        }
        table.apply(struck, count, bits);
        moveBitsTo(shot);
    }

    private void moveBitsTo(Shot shot) {
        int detectors = table.detectors();
        // The observables go first, since they may share a word with the last detectors.
        long ofDetectors = (1L << detectors) - 1;
        for (int w = detectors / 64; w < table.words(); w++) {
            for (long word = bits[w] & ~ofDetectors; word != 0; word &= word - 1) {
                shot.flips().set(64 * w + Long.numberOfTrailingZeros(word) - detectors);
            }
            bits[w] &= ofDetectors;
            ofDetectors = 0;
        }
        Syndrome syndrome = shot.syndrome();
        for (int w = 0; w < (detectors + 63) / 64; w++) {
            for (long word = bits[w]; word != 0; word &= word - 1) {
                syndrome.add(64 * w + Long.numberOfTrailingZeros(word));
            }
            bits[w] = 0;
        }
    }
}
