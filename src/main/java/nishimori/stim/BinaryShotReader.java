package nishimori.stim;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import nishimori.input.InputException;

/** The formats b8, r8 and ptb64. */
final class BinaryShotReader extends ShotReader {
    private final String source;
    private final InputStream in;
    private final ByteBuffer buffer;
    private final int width;

    BinaryShotReader(ShotFormat format, String source, InputStream in, ShotLayout layout) {
        super(format, layout);
        this.source = source;
        this.in = in;
        width = layout.bits();
        int record = format == ShotFormat.PTB64 ? 8 * width : (width + 7) / 8;
        buffer = ByteBuffer.allocate(record + (1 << 16))
                .order(ByteOrder.LITTLE_ENDIAN)
                .limit(0);
    }

    @Override
    boolean fillBits() throws IOException {
        if (!holds(1)) {
            return false;
        }
        if (width == 0 && format != ShotFormat.R8) {
            throw misfit("the file is not empty");
        }
        switch (format) {
            case B8 -> readPacked();
            case R8 -> readRuns();
            default -> readTransposed();
        }
        return true;
    }

    private void readPacked() throws IOException {
        int bytes = (width + 7) / 8;
        if (!holds(bytes)) {
            throw misfit("the file ends after " + buffer.remaining() + " of its " + bytes + " bytes");
        }
        for (int w = 0; w < bytes / 8; w++) {
            bits[w] = buffer.getLong();
        }
        for (int i = 0; i < bytes % 8; i++) {
            bits[bytes / 8] |= (buffer.get() & 0xFFL) << (8 * i);
        }
        if (width % 64 != 0 && bits[width / 64] >>> width != 0) {
            throw misfit("a bit is set past its end");
        }
    }

    // A shot ends with a set bit just past its last one, and the byte 255 is a run that no set bit follows.
    private void readRuns() throws IOException {
        int position = 0;
        while (holds(1)) {
            int run = buffer.get() & 0xFF;
            position += run;
            if (position > width) {
                throw misfit("a run of zeros passes its end");
            }
            if (run < 255) {
                if (position == width) {
                    return;
                }
                set(position++);
            }
        }
        throw misfit("the file ends inside it");
    }

    // The group stays in the buffer until its last shot is read.
    private void readTransposed() throws IOException {
        if (!holds(8 * width)) {
            throw misfit("the file ends after " + buffer.remaining() + " of the " + 8 * width + " bytes of its group");
        }
        int lane = (int) (shots() % 64);
        int start = buffer.position();
        for (int i = 0; i < width; i++) {
            bits[i >>> 6] |= (buffer.getLong(start + 8 * i) >>> lane & 1) << i;
        }
        if (lane == 63) {
            buffer.position(start + 8 * width);
        }
    }

    /** Reads on until the buffer holds so many bytes, and tells whether it does. */
    @SuppressWarnings("ByteBufferBackingArray") // allocated here, so the array starts at 0
    private boolean holds(int bytes) throws IOException {
        while (buffer.remaining() < bytes) {
            buffer.compact();
            int count = in.read(buffer.array(), buffer.position(), buffer.remaining());
            buffer.position(buffer.position() + Math.max(count, 0)).flip();
            if (count < 0) {
                return false;
            }
        }
        return true;
    }

    private InputException misfit(String problem) {
        return InputException.at(
                source,
                "shot " + (shots() + 1) + " is not " + layout.describe() + " in the format " + format + ": " + problem
                        + ". " + layout.advice());
    }
}
