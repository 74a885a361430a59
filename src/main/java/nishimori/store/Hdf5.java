package nishimori.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.HdfFile;
import io.jhdf.Utils;
import io.jhdf.api.Group;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A group of an HDF5 file that is being written. Arrays go to disk at once, so a file may be far larger than memory.
 * Names pass through {@link Names#safe}; a group whose name had to change keeps the original as its {@code name}
 * attribute.
 */
public final class Hdf5 {
    /** An object header cannot hold a message of 64 KB, and jhdf does not check. */
    private static final int MAX_ATTRIBUTE_BYTES = 50_000;

    private final Hdf5Stream stream;
    private final Map<String, Hdf5> groups = new LinkedHashMap<>();
    private final Map<String, Long> addresses = new LinkedHashMap<>();
    private final Map<String, Object> attributes = new LinkedHashMap<>();

    private Hdf5(Hdf5Stream stream) {
        this.stream = stream;
    }

    /** Writes a file atomically; {@code content} fills its root group. */
    public static void write(Path file, Consumer<Hdf5> content) {
        AtomicFile.writeChannel(file, channel -> {
            Hdf5 root = new Hdf5(new Hdf5Stream(file, channel));
            content.accept(root);
            root.stream.finish(root.close());
        });
    }

    /** The names in a group of a file; none if the file or the group is missing or cannot be read. */
    public static List<String> members(Path file, String group) {
        if (!Files.isRegularFile(file)) {
            return List.of();
        }
        try (HdfFile hdf = new HdfFile(file)) {
            return hdf.getChild(group) instanceof Group found
                    ? List.copyOf(found.getChildren().keySet())
                    : List.of();
        } catch (RuntimeException damaged) {
            return List.of();
        }
    }

    /** The subgroup of this name, which is made on first use. */
    public Hdf5 group(String name) {
        Hdf5 group = groups.get(Names.safe(name));
        if (group == null) {
            group = new Hdf5(stream);
            String link = unused(name);
            groups.put(link, group);
            if (!link.equals(name)) {
                group.attribute("name", name);
            }
        }
        return group;
    }

    /** A number, flag, text or array of them. One that is too large for an attribute becomes a dataset. */
    public Hdf5 attribute(String name, Object value) {
        Object stored = value instanceof Boolean flag ? Integer.valueOf(flag ? 1 : 0) : value;
        if (isEmpty(stored)) {
            return this;
        }
        if (bytes(stored) > MAX_ATTRIBUTE_BYTES) {
            return dataset(name, stored, Map.of());
        }
        attributes.put(Names.safe(name), stored);
        return this;
    }

    /**
     * A rectangular array of numbers or text, of any rank, with its {@code units} ("1" for none) and the name of each
     * axis. An array with no elements is left out.
     */
    public Hdf5 array(String name, Object values, String units, String... axes) {
        if (isEmpty(values)) {
            return this;
        }
        int[] shape = Utils.getDimensions(values);
        if (axes.length != shape.length) {
            throw new IllegalArgumentException(name + " has rank " + shape.length + ", not " + Arrays.toString(axes));
        }
        requireShape(name, values, shape, 0);
        return dataset(name, values, Map.of("units", units, "axes", String.join(",", axes)));
    }

    /** Text of any length. */
    public Hdf5 text(String name, String text) {
        return dataset(name, text, Map.of());
    }

    /** A subgroup with one array for each column, and their order in its {@code columns} attribute. */
    public Hdf5 table(String name, Table table) {
        Hdf5 group = group(name).attribute("columns", String.join(",", table.columns()));
        for (int i = 0; table.size() > 0 && i < table.columns().size(); i++) {
            group.dataset(table.columns().get(i), table.array(i), Map.of("axes", "row"));
        }
        return this;
    }

    private Hdf5 dataset(String name, Object values, Map<String, Object> notes) {
        addresses.put(unused(name), stream.dataset(values, notes));
        return this;
    }

    private long close() {
        groups.forEach((name, group) -> addresses.put(name, group.close()));
        return stream.group(addresses, attributes);
    }

    private String unused(String name) {
        String link = Names.safe(name);
        if (addresses.containsKey(link) || groups.containsKey(link)) {
            throw new IllegalArgumentException("The group already holds " + name);
        }
        return link;
    }

    private static boolean isEmpty(Object value) {
        return value.getClass().isArray() && (Array.getLength(value) == 0 || isEmpty(Array.get(value, 0)));
    }

    // Text is padded to its longest item.
    private static long bytes(Object value) {
        if (value instanceof Object[] items) {
            return items.length
                    * Arrays.stream(items).mapToLong(Hdf5::bytes).max().orElse(0);
        }
        if (value instanceof String text) {
            return text.getBytes(UTF_8).length + 1L;
        }
        return Long.BYTES * (value.getClass().isArray() ? Array.getLength(value) : 1L);
    }

    private static void requireShape(String name, Object values, int[] shape, int axis) {
        if (Array.getLength(values) != shape[axis]) {
            throw new IllegalArgumentException(name + " is ragged along axis " + axis);
        }
        for (int i = 0; axis + 1 < shape.length && i < shape[axis]; i++) {
            requireShape(name, Array.get(values, i), shape, axis + 1);
        }
    }
}
