package nishimori.campaign.decoding.internal.counts;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import nishimori.input.CsvTable;
import nishimori.input.InputException;
import nishimori.input.Text;

/** Refuses counts that would not fit in memory, before it is taken. A table is held whole, but only one at a time. */
final class ImportMemory {
    /** A file's text, once whole and once in cells, with room for a copy. */
    private static final int BYTES_PER_BYTE = 3;

    private static final int BYTES_PER_LINE = 100;
    private static final int BYTES_PER_CELL = 50;

    /** A point's labels, its rate, and its place in the tables and figures of the report. */
    private static final int BYTES_PER_POINT = 8000;

    private final long available;

    ImportMemory(long heap) {
        // The collector needs room of its own, and gives up well before the heap is full.
        available = heap / 6 * 5;
    }

    /** The memory that a file takes as a table. Refuses one that leaves none beside so many points. */
    long checkTable(Path file, int points) {
        long bytes = tableBytes(file);
        long needed = bytes + (long) points * BYTES_PER_POINT;
        if (needed > available) {
            throw InputException.at(
                    file.toString(),
                    "reading this file takes about " + (needed >> 20) + " MB, and Java has " + (available >> 20)
                            + " MB to spare. Shorten it with \"sinter combine\", or " + moreMemory(needed));
        }
        return bytes;
    }

    void checkPoints(CountRow last, int points, long tableBytes) {
        if (tableBytes + (long) points * BYTES_PER_POINT > available) {
            throw InputException.at(
                    last.place(),
                    "the rows up to here hold " + points + " different points, and Java's " + (available >> 20)
                            + " MB have room for no more. Choose some with --where, or " + moreMemory(4 * available));
        }
    }

    private static String moreMemory(long bytes) {
        return "give Java more, as with NISHIMORI_JAVA_OPTS=-Xmx" + (((bytes * 3 / 2) >> 30) + 1) + "g.";
    }

    /** 0 for a file that the reader will refuse anyway, or that can be read only once, as a pipe can. */
    private static long tableBytes(Path file) {
        if (!file.toFile().isFile() || file.toFile().length() > CsvTable.MAX_BYTES) {
            return 0;
        }
        long bytes = 0;
        boolean quoted = false;
        byte[] block = new byte[1 << 16];
        try (InputStream in = Text.bytes(file)) {
            for (int length = in.read(block); length > 0; length = in.read(block)) {
                bytes += (long) length * BYTES_PER_BYTE;
                for (int i = 0; i < length; i++) {
                    quoted ^= block[i] == '"';
                    if (block[i] == '\n') {
                        quoted = false;
                        bytes += BYTES_PER_LINE + BYTES_PER_CELL;
                    } else if (!quoted && (block[i] == ',' || block[i] == ';' || block[i] == '\t')) {
                        bytes += BYTES_PER_CELL;
                    }
                }
            }
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read (" + e.getMessage() + ").", e);
        }
        return bytes;
    }
}
