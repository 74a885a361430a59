package nishimori.stim;

import java.io.IOException;
import java.util.BitSet;
import nishimori.fault.Syndrome;

/** Streams the shots of a file, without allocating. Data that does not fit the layout is refused with its place. */
public abstract sealed class ShotReader permits TextShotReader, BinaryShotReader {
    final ShotFormat format;
    final ShotLayout layout;

    /** The shot being read: detectors, then observables. */
    final long[] bits;

    private final Syndrome ignored;
    private long shots;

    ShotReader(ShotFormat format, ShotLayout layout) {
        this.format = format;
        this.layout = layout;
        bits = new long[(layout.detectors() + layout.observables() + 63) / 64];
        ignored = new Syndrome(0);
    }

    /** Overwrites both buffers with the next shot, or returns false at the end of the file. */
    public final boolean read(Syndrome events, BitSet flips) throws IOException {
        if (!fillBits()) {
            return false;
        }
        shots++;
        events.clear();
        flips.clear();
        int detectors = layout.detectors();
        for (int w = 0; w < bits.length; w++) {
            for (long word = bits[w]; word != 0; word &= word - 1) {
                int position = 64 * w + Long.numberOfTrailingZeros(word);
                if (position < detectors) {
                    events.add(position);
                } else {
                    flips.set(position - detectors);
                }
            }
            bits[w] = 0;
        }
        return true;
    }

    /** Reads the next shot of a file that holds observables alone. */
    public final boolean read(BitSet flips) throws IOException {
        return read(ignored, flips);
    }

    /** The number of shots read so far, which is that of the latest when counting from 1. */
    public final long shots() {
        return shots;
    }

    /** Sets the bits of the next shot, which arrive cleared, or returns false at the end of the file. */
    abstract boolean fillBits() throws IOException;

    final void set(int position) {
        bits[position >>> 6] |= 1L << position;
    }
}
