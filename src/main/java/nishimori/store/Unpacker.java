package nishimori.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads what a {@link Packer} wrote. */
public final class Unpacker {
    private final ByteBuffer buffer;

    public Unpacker(byte[] payload) {
        buffer = ByteBuffer.wrap(payload);
    }

    public int getInt() {
        return buffer.getInt();
    }

    public long getLong() {
        return buffer.getLong();
    }

    public double getDouble() {
        return buffer.getDouble();
    }

    public String getText() {
        return new String(getBytes(), UTF_8);
    }

    public byte[] getBytes() {
        byte[] values = new byte[getInt()];
        buffer.get(values);
        return values;
    }

    public double[] getDoubles() {
        double[] values = new double[getInt()];
        Arrays.setAll(values, i -> buffer.getDouble());
        return values;
    }
}
