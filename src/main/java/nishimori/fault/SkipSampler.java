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
        for (int i = 0; i < count; i++) {
            table.apply(struck[i], bits);
        }
        moveBitsTo(shot);
    }

    private void moveBitsTo(Shot shot) {
        Syndrome syndrome = shot.syndrome();
        int detectorWords = table.detectorWords();
        for (int w = 0; w < detectorWords; w++) {
            for (long word = bits[w]; word != 0; word &= word - 1) {
                syndrome.add(64 * w + Long.numberOfTrailingZeros(word));
            }
            bits[w] = 0;
        }
        for (int w = 0; w < table.observableWords(); w++) {
            for (long word = bits[detectorWords + w]; word != 0; word &= word - 1) {
                shot.flips().set(64 * w + Long.numberOfTrailingZeros(word));
            }
            bits[detectorWords + w] = 0;
        }
    }
}
