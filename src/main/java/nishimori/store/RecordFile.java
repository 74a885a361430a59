package nishimori.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import nishimori.input.InputException;
import nishimori.internal.SharedFiles;

/**
 * A finished task or a checkpoint on disk. The layout, big-endian, is the magic {@code NSHM}, the format version, the
 * length and UTF-8 bytes of an id, the payload, and a CRC-32C of all that precedes it.
 */
public final class RecordFile {
    private static final byte[] MAGIC = "NSHM".getBytes(US_ASCII);
    private static final int VERSION = 1;
    private static final int ID_OFFSET = MAGIC.length + 2 * Integer.BYTES;

    private RecordFile() {}

    /** A record that is truncated, altered, or filed under the wrong id. */
    public static final class DamagedException extends Exception {
        private static final long serialVersionUID = 1;

        private DamagedException(Path file, String evidence) {
            super(file + " is damaged (" + evidence + ")");
        }
    }

    public static void write(Path file, String id, byte[] payload) {
        AtomicFile.write(file, stream -> {
            CRC32C checksum = new CRC32C();
            DataOutputStream out = new DataOutputStream(new CheckedOutputStream(stream, checksum));
            out.write(header(id));
            out.write(payload);
            out.writeInt((int) checksum.getValue());
        });
    }

    /** The payload, or nothing if there is no such file. */
    public static Optional<byte[]> read(Path file, String id) throws DamagedException {
        Optional<byte[]> content = verified(file);
        if (content.isPresent() && !id(content.get()).equals(id)) {
            throw new DamagedException(file, "it belongs to another task");
        }
        return content.map(bytes -> Arrays.copyOfRange(bytes, header(id).length, bytes.length - Integer.BYTES));
    }

    /** The id that a record is filed under, or nothing if there is no such file. */
    public static Optional<String> id(Path file) throws DamagedException {
        return verified(file).map(RecordFile::id);
    }

    private static String id(byte[] bytes) {
        return new String(bytes, ID_OFFSET, ByteBuffer.wrap(bytes).getInt(ID_OFFSET - Integer.BYTES), UTF_8);
    }

    private static Optional<byte[]> verified(Path file) throws DamagedException {
        byte[] bytes;
        try {
            bytes = SharedFiles.retrying(() -> Files.readAllBytes(file));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": cannot be read (" + e + "). Check its permissions.", e);
        }
        int end = bytes.length - Integer.BYTES;
        if (end < ID_OFFSET) {
            throw new DamagedException(file, "it is cut short");
        }
        CRC32C checksum = new CRC32C();
        checksum.update(bytes, 0, end);
        if ((int) checksum.getValue() != ByteBuffer.wrap(bytes).getInt(end)) {
            throw new DamagedException(file, "its checksum is wrong");
        }
        int version = ByteBuffer.wrap(bytes).getInt(MAGIC.length);
        if (version > VERSION) {
            throw InputException.at(
                    file.toString(), "has format " + version + ", from a newer nishimori. Upgrade to read it.");
        }
        return Optional.of(bytes);
    }

    private static byte[] header(String id) {
        byte[] name = id.getBytes(UTF_8);
        return ByteBuffer.allocate(ID_OFFSET + name.length)
                .put(MAGIC)
                .putInt(VERSION)
                .putInt(name.length)
                .put(name)
                .array();
    }
}
