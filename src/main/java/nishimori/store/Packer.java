package nishimori.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Builds the payload of a record, exactly to the bit. {@link Unpacker} reads the values back in the same order. */
public final class Packer {
    private ByteBuffer buffer = ByteBuffer.allocate(256);

    public Packer putInt(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public Packer putLong(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public Packer putDouble(double value) {
        room(Double.BYTES).putDouble(value);
        return this;
    }

    public Packer putText(String text) {
        return putBytes(text.getBytes(UTF_8));
    }

    public Packer putBytes(byte[] values) {
        putInt(values.length).room(values.length).put(values);
        return this;
    }

    public Packer putDoubles(double[] values) {
        putInt(values.length).room((long) Double.BYTES * values.length);
        for (double value : values) {
            buffer.putDouble(value);
        }
        return this;
    }

    public byte[] bytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    private ByteBuffer room(long bytes) {
        if (buffer.remaining() < bytes) {
            int capacity = Math.toIntExact(buffer.position() * 3L / 2 + bytes);
            buffer = ByteBuffer.allocate(capacity).put(buffer.flip());
        }
        return buffer;
    }
}
