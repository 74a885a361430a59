package nishimori.stim;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import nishimori.fault.Syndrome;

/** Streams shots to a file, without allocating. Call {@link #finish} after the last one. */
public final class ShotWriter {
    private static final int CHUNK = 1 << 16;
    private static final byte[] SHOT = "shot".getBytes(US_ASCII);
    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final ShotFormat format;
    private final OutputStream out;
    private final ShotLayout layout;
    private final int width;
    private final Syndrome noEvents = new Syndrome(0);

    /** The set bits of the shot being written, in ascending order. */
    private final int[] positions;

    private int count;
    private byte[] buffer = new byte[2 * CHUNK];
    private int filled;
    private long shots;

    ShotWriter(ShotFormat format, OutputStream out, ShotLayout layout) {
        this.format = format;
        this.out = out;
        this.layout = layout;
        width = layout.bits();
        positions = new int[width];
    }

    /** Writes whichever of the two the layout holds. */
    public void write(Syndrome events, BitSet flips) throws IOException {
        gather(layout.detectors() == 0 ? noEvents : events, flips);
        writePositions();
        endShot();
    }

    /**
     * Writes a shot from packed bits, such as those of a {@link nishimori.fault.PackedSampler}.
     *
     * @param first the position of the first bit that the layout holds
     */
    public void write(long[] bits, int first) throws IOException {
        if (format == ShotFormat.B8) {
            copyPacked(bits, first);
        } else {
            gather(bits, first);
            writePositions();
        }
        endShot();
    }

    /** Writes a shot of a file that holds observables alone. */
    public void write(BitSet flips) throws IOException {
        write(noEvents, flips);
    }

    /** Passes on the shots so far, except those of an unfinished ptb64 group. */
    public void flush() throws IOException {
        if (filled > 0) {
            out.write(buffer, 0, filled);
            filled = 0;
        }
        out.flush();
    }

    /** Flushes, and refuses to end in the middle of a ptb64 group. */
    public void finish() throws IOException {
        flush();
        format.requireWhole(shots);
    }

    private void writePositions() throws IOException {
        switch (format) {
            case ZERO_ONE -> writeDigits();
            case B8 -> writePacked();
            case DETS -> writeLabels();
            case HITS -> writeHits();
            case R8 -> writeRuns();
            case PTB64 -> writeTransposed();
        }
    }

    private void endShot() throws IOException {
        shots++;
        if (filled >= CHUNK) {
            flush();
        }
    }

    // The last word may reach past the shot, with zeros that the next shot overwrites.
    private void copyPacked(long[] bits, int first) {
        reserve(width / 8 + 8);
        for (int w = 0; w < (width + 63) / 64; w++) {
            WORDS.set(buffer, filled + 8 * w, word(bits, first, w));
        }
        filled += (width + 7) / 8;
    }

    private void gather(long[] bits, int first) {
        count = 0;
        for (int w = 0; w < (width + 63) / 64; w++) {
            for (long word = word(bits, first, w); word != 0; word &= word - 1) {
                positions[count++] = 64 * w + Long.numberOfTrailingZeros(word);
            }
        }
    }

    /** The w-th word of the shot that starts at the bit {@code first}, with zeros past the shot's end. */
    private long word(long[] bits, int first, int w) {
        int at = (first >>> 6) + w;
        int shift = first & 63;
        int wanted = width - 64 * w;
        long word = bits[at] >>> shift;
        if (shift > 0 && wanted > 64 - shift) {
            word |= bits[at + 1] << (64 - shift);
        }
        return wanted < 64 ? word & ((1L << wanted) - 1) : word;
    }

    private void gather(Syndrome events, BitSet flips) {
        count = events.count();
        for (int i = 0; i < count; i++) {
            positions[i] = events.event(i);
        }
        if (layout.appended()) {
            for (int o = flips.nextSetBit(0); o >= 0; o = flips.nextSetBit(o + 1)) {
                positions[count++] = layout.detectors() + o;
            }
        }
    }

    private void writeDigits() {
        reserve(width + 1);
        Arrays.fill(buffer, filled, filled + width, (byte) '0');
        for (int i = 0; i < count; i++) {
            buffer[filled + positions[i]] = '1';
        }
        filled += width;
        put('\n');
    }

    private void writePacked() {
        int bytes = (width + 7) / 8;
        reserve(bytes);
        Arrays.fill(buffer, filled, filled + bytes, (byte) 0);
        for (int i = 0; i < count; i++) {
            buffer[filled + (positions[i] >>> 3)] |= (byte) (1 << (positions[i] & 7));
        }
        filled += bytes;
    }

    private void writeLabels() {
        reserve(SHOT.length + 12 * count + 1);
        System.arraycopy(SHOT, 0, buffer, filled, SHOT.length);
        filled += SHOT.length;
        for (int i = 0; i < count; i++) {
            boolean detector = positions[i] < layout.detectors();
            put(' ');
            put(detector ? 'D' : 'L');
            putNumber(detector ? positions[i] : positions[i] - layout.detectors());
        }
        put('\n');
    }

    private void writeHits() {
        reserve(11 * count + 1);
        for (int i = 0; i < count; i++) {
            if (i > 0) {
                put(',');
            }
            putNumber(positions[i]);
        }
        put('\n');
    }

    private void writeRuns() {
        reserve(width / 255 + count + 1);
        int next = 0;
        for (int i = 0; i <= count; i++) {
            int position = i < count ? positions[i] : width;
            for (; position - next >= 255; next += 255) {
                put(255);
            }
            put(position - next);
            next = position + 1;
        }
    }

    // A group is built at the start of the buffer, and counts as filled only when it is whole.
    private void writeTransposed() throws IOException {
        int lane = (int) (shots % 64);
        if (lane == 0) {
            flush();
            reserve(8 * width);
            Arrays.fill(buffer, 0, 8 * width, (byte) 0);
        }
        for (int i = 0; i < count; i++) {
            buffer[8 * positions[i] + lane / 8] |= (byte) (1 << (lane % 8));
        }
        if (lane == 63) {
            filled = 8 * width;
        }
    }

    private void reserve(int bytes) {
        if (filled + bytes > buffer.length) {
            buffer = Arrays.copyOf(buffer, CHUNK + bytes + bytes / 4);
        }
    }

    private void put(int value) {
        buffer[filled++] = (byte) value;
    }

    private void putNumber(int number) {
        if (number >= 10) {
            putNumber(number / 10);
        }
        put('0' + number % 10);
    }
}
