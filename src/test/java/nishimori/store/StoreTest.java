package nishimori.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {
    @TempDir
    Path folder;

    @Test
    void failedWriteKeepsTheOldFileAndLeavesNoOther() throws IOException {
        Path file = folder.resolve("table.csv");
        AtomicFile.writeText(file, "old");
        Exception failure = assertThrows(
                UncheckedIOException.class,
                () -> AtomicFile.write(file, out -> {
                    out.write(new byte[100_000]);
                    throw new IOException("No space left on device");
                }));
        assertTrue(failure.getMessage().startsWith(file + ": cannot be written (No space left on device)"));
        assertEquals("old", Files.readString(file));
        try (Stream<Path> files = Files.list(folder)) {
            assertEquals(List.of(file), files.toList());
        }
    }

    @Test
    void everyTruncationAndEveryBitFlipOfARecordIsDetected() throws Exception {
        Path file = folder.resolve("record");
        RecordFile.write(file, "task", new byte[] {1, 2, 3});
        assertArrayEquals(new byte[] {1, 2, 3}, RecordFile.read(file, "task").orElseThrow());
        assertThrows(RecordFile.DamagedException.class, () -> RecordFile.read(file, "mask"));
        byte[] whole = Files.readAllBytes(file);
        for (int bit = 0; bit < 8 * whole.length; bit++) {
            byte[] flipped = whole.clone();
            flipped[bit / 8] ^= (byte) (1 << (bit % 8));
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, bit / 8))) {
                Files.write(file, damaged);
                assertThrows(RecordFile.DamagedException.class, () -> RecordFile.read(file, "task"));
            }
        }
    }

    @Test
    void packedValuesReadBackExactly() {
        double[] many = new Random(1).doubles(1000).toArray();
        double[] reals = {-0.0, Double.NaN, Double.MIN_VALUE};
        Unpacker in = new Unpacker(new Packer()
                .putInt(-1)
                .putText("σ")
                .putDoubles(many)
                .putDoubles(reals)
                .bytes());
        assertEquals(-1, in.getInt());
        assertEquals("σ", in.getText());
        assertArrayEquals(many, in.getDoubles());
        assertArrayEquals(reals, in.getDoubles());
    }

    @Test
    void csvKeepsFormulasAsTextAndNumbersAsNumbers() {
        Table table = new Table("name", "n", "x", "ok")
                .add("=1+1", -3, -0.00025, true)
                .add("a,\"b\"", Long.MAX_VALUE, Double.NaN, false);
        assertEquals("name,n,x,ok\n'=1+1,-3,-0.00025,1\n\"a,\"\"b\"\"\",9223372036854775807,,0\n", Csv.text(table));
    }

    @Test
    void csvNumbersReadBackExactly() {
        new Random(2)
                .longs(2000)
                .mapToDouble(Double::longBitsToDouble)
                .filter(Double::isFinite)
                .forEach(value -> assertEquals(value, Double.parseDouble(Csv.number(value))));
    }

    @Test
    void safeNamesStayDistinct() {
        assertEquals("p=0.05", Names.safe("p=0.05"));
        assertNotEquals(Names.safe("a/b"), Names.safe("a?b"));
        assertTrue(Names.safe("../" + "é".repeat(300)).matches("\\w{1,100}"));
    }

    @Test
    void hdf5HoldsWhatWouldCorruptAPlainJhdfFile() {
        Path file = folder.resolve("results.h5");
        String hostile = "a/b" + "c".repeat(300);
        String longText = "σ".repeat(70_000);
        double[][] grid = {{1, 2, 3}, {4, 5, Double.NaN}};
        Hdf5.write(file, root -> {
            root.attribute("seed", 7L).attribute("long", longText).attribute("blank", "");
            root.group(hostile).array("grid", grid, "J", "sample", "temperature");
            root.array("none", new double[2][0], "1", "a", "b");
            root.table("t", new Table("name", "n", "x").add("σ", 1, 1).add("", 2, 0.5));
            assertThrows(
                    IllegalArgumentException.class,
                    () -> root.array("ragged", new long[][] {{1}, {1, 2}}, "1", "a", "b"));
        });
        try (HdfFile in = new HdfFile(file)) {
            String group = Names.safe(hostile);
            assertEquals(7L, in.getAttribute("seed").getData());
            assertEquals(longText, in.getDatasetByPath("long").getData());
            assertEquals(hostile, in.getByPath(group).getAttribute("name").getData());
            assertArrayEquals(
                    grid, (double[][]) in.getDatasetByPath(group + "/grid").getData());
            assertEquals(
                    "sample,temperature",
                    in.getByPath(group + "/grid").getAttribute("axes").getData());
            assertArrayEquals(new String[] {"σ", ""}, (String[])
                    in.getDatasetByPath("t/name").getData());
            assertArrayEquals(
                    new long[] {1, 2}, (long[]) in.getDatasetByPath("t/n").getData());
            assertArrayEquals(
                    new double[] {1, 0.5}, (double[]) in.getDatasetByPath("t/x").getData());
        }
    }
}
