package nishimori.model.internal.checks;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import nishimori.input.InputException;

/** A .npz archive: a sparse matrix as SciPy saves it, or named dense arrays as NumPy does. */
final class NpzArchive {
    private static final int MAX_ENTRIES = 1000;

    private final String source;

    /** The arrays are parsed only when asked for, so one that is a pickle does no harm beside the others. */
    private final Map<String, byte[]> entries = new TreeMap<>();

    private NpzArchive(String source) {
        this.source = source;
    }

    static NpzArchive read(String source, byte[] bytes) {
        NpzArchive archive = new NpzArchive(source);
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes))) {
            int unpacked = 0;
            for (int count = 0; count < MAX_ENTRIES; count++) {
                ZipEntry entry = zip.getNextEntry();
                if (entry == null) {
                    break;
                }
                if (entry.getSize() > CheckLimits.MAX_BYTES - unpacked) {
                    throw CheckLimits.tooLarge(source);
                }
                byte[] content = CheckLimits.readAll(zip, unpacked, source);
                unpacked += content.length;
                String name = entry.getName().toLowerCase(Locale.ROOT);
                if (name.endsWith(".npy")) {
                    archive.entries.put(name.replaceFirst("\\.npy$", "").replace("_", ""), content);
                }
            }
        } catch (IOException | IllegalArgumentException e) {
            throw new InputException(source + ": " + NpyArray.DAMAGED, e);
        }
        if (archive.entries.isEmpty()) {
            throw InputException.at(source, "this archive holds no NumPy array. Unpack it, or save a sheet as CSV.");
        }
        return archive;
    }

    /** The dense array called hx or hz, in any letter case. */
    Optional<BinaryMatrix> named(String key) {
        return entries.containsKey(key) ? Optional.of(array(key).matrix()) : Optional.empty();
    }

    /** The archive's one matrix, or among several the one called after the key. */
    BinaryMatrix matrix(String key) {
        if (entries.containsKey("format") && entries.containsKey("shape")) {
            return sparse();
        }
        if (entries.size() == 1) {
            return array(entries.keySet().iterator().next()).matrix();
        }
        return named(key)
                .orElseThrow(() -> InputException.at(
                        source,
                        "none of the arrays " + entries.keySet() + " is called " + key
                                + ". Save them as numpy.savez(file, hx=hx, hz=hz)."));
    }

    private BinaryMatrix sparse() {
        NpyArray shape = array("shape");
        BinaryMatrix matrix = new BinaryMatrix(source, shape.whole(0), shape.whole(1), 0);
        String format = array("format").text();
        NpyArray data = array("data");
        switch (format) {
            case "coo" -> readCoordinates(matrix, data);
            case "csr", "bsr" -> readCompressed(matrix, data, false);
            case "csc" -> readCompressed(matrix, data, true);
            default ->
                throw InputException.at(
                        source, "the sparse format " + TextLine.quoted(format) + " is not read. Save matrix.tocsr().");
        }
        return matrix;
    }

    private void readCoordinates(BinaryMatrix matrix, NpyArray data) {
        boolean stacked = entries.containsKey("coords");
        NpyArray rows = array(stacked ? "coords" : "row");
        NpyArray columns = stacked ? rows : array("col");
        for (int i = 0; i < data.size(); i++) {
            matrix.put(rows.whole(i), columns.whole(stacked ? data.size() + i : i), data.get(i), matrix::source);
        }
    }

    /** Compressed rows or columns of blocks, which have one entry each except in the format bsr. */
    private void readCompressed(BinaryMatrix matrix, NpyArray data, boolean byColumn) {
        NpyArray starts = array("indptr");
        NpyArray indices = array("indices");
        List<Long> shape = data.shape();
        long height = shape.size() == 3 ? shape.get(1) : 1;
        long width = shape.size() == 3 ? shape.get(2) : 1;
        for (int line = 0; line + 1 < starts.size(); line++) {
            if (starts.whole(line + 1) < starts.whole(line)) {
                throw NpyArray.damaged(source);
            }
            for (long block = starts.whole(line); block < starts.whole(line + 1); block++) {
                long row = height * (byColumn ? indices.whole(block) : line);
                long column = width * (byColumn ? line : indices.whole(block));
                for (long i = 0; i < height * width; i++) {
                    double value = data.get(block * height * width + i);
                    matrix.put(row + i / width, column + i % width, value, matrix::source);
                }
            }
        }
    }

    private NpyArray array(String name) {
        byte[] content = entries.get(name);
        if (content == null) {
            throw NpyArray.damaged(source);
        }
        return NpyArray.read(source + " (" + name + ")", content);
    }
}
