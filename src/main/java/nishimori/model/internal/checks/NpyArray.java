package nishimori.model.internal.checks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nishimori.input.InputException;

/** An array in NumPy's .npy format. Its header is matched as text and never evaluated, and a pickle is refused. */
final class NpyArray {
    static final String MAGIC = "\u0093NUMPY";
    static final String DAMAGED = "this NumPy file is damaged or cut short. Copy or save it again.";

    private static final Pattern TYPE = Pattern.compile("'descr':\\s*'([<>|=]?)(b1|[iu][1248]|f[48]|[SU]\\d{1,3})'");
    private static final Pattern SHAPE = Pattern.compile("'shape':\\s*\\(([0-9L,\\s]{0,100})\\)");

    private final String source;
    private final String type;
    private final List<Long> shape;
    private final boolean columnMajor;
    private final ByteBuffer data;
    private final int size;

    private NpyArray(String source, String type, List<Long> shape, boolean columnMajor, ByteBuffer data) {
        this.source = source;
        this.type = type;
        this.shape = shape;
        this.columnMajor = columnMajor;
        this.data = data;
        size = (int) shape.stream().mapToDouble(Long::doubleValue).reduce(1, (a, b) -> a * b);
    }

    static NpyArray read(String source, byte[] bytes) {
        if (bytes.length < 12 || !new String(bytes, 0, MAGIC.length(), ISO_8859_1).equals(MAGIC)) {
            throw damaged(source);
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int start = bytes[6] == 1 ? 10 : 12;
        int length = bytes[6] == 1 ? Short.toUnsignedInt(buffer.getShort(8)) : buffer.getInt(8);
        if (length < 0 || length > bytes.length - start) {
            throw damaged(source);
        }
        String header = new String(bytes, start, length, ISO_8859_1);
        Matcher type = TYPE.matcher(header);
        if (!type.find()) {
            throw InputException.at(
                    source,
                    header.contains("'|O'")
                            ? "this array is a pickle, which is never opened since it can run code. Save a sparse"
                                    + " matrix with scipy.sparse.save_npz, and a dense one with the type int."
                            : "this array does not hold plain numbers. Save it with the type int.");
        }
        Matcher shape = SHAPE.matcher(header);
        if (!shape.find()) {
            throw damaged(source);
        }
        List<Long> extents = Pattern.compile("\\d+")
                .matcher(shape.group(1))
                .results()
                .map(digits -> (long) Double.parseDouble(digits.group()))
                .toList();
        ByteBuffer data = buffer.position(start + length)
                .slice()
                .order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        NpyArray array = new NpyArray(source, type.group(2), extents, header.contains("True"), data);
        if ((long) array.size * array.width() > data.limit()) {
            throw damaged(source);
        }
        return array;
    }

    static InputException damaged(String source) {
        return InputException.at(source, DAMAGED);
    }

    List<Long> shape() {
        return shape;
    }

    int size() {
        return size;
    }

    /** An element, counted in the order in which the last index runs fastest. */
    double get(long index) {
        if (index < 0 || index >= size) {
            throw damaged(source);
        }
        int at = (int) (columnMajor ? reversed(index) : index) * width();
        return switch (type) {
            case "b1", "u1" -> Byte.toUnsignedInt(data.get(at));
            case "i1" -> data.get(at);
            case "i2" -> data.getShort(at);
            case "u2" -> Short.toUnsignedInt(data.getShort(at));
            case "i4", "u4" -> data.getInt(at);
            case "i8", "u8" -> (double) data.getLong(at);
            case "f4" -> data.getFloat(at);
            case "f8" -> data.getDouble(at);
            default -> throw InputException.at(source, "this array holds text. Save it with the type int.");
        };
    }

    long whole(long index) {
        return (long) get(index);
    }

    /** The letters of a short ASCII string, whether it was saved as bytes or as Unicode. */
    String text() {
        return ISO_8859_1
                .decode(data.slice(0, Math.min(data.limit(), width())))
                .toString()
                .replace("\0", "");
    }

    BinaryMatrix matrix() {
        if (shape.size() != 2) {
            throw InputException.at(
                    source, "this array has the shape " + shape + ". Save a matrix, with one row for each check.");
        }
        BinaryMatrix matrix = new BinaryMatrix(source, shape.get(0), shape.get(1), 0);
        for (int i = 0; i < size; i++) {
            matrix.put(i / matrix.columns(), i % matrix.columns(), get(i), matrix::source);
        }
        return matrix;
    }

    private int width() {
        return Integer.parseInt(type, 1, type.length(), 10) * (type.startsWith("U") ? 4 : 1);
    }

    /** Where an element lies when the first index runs fastest. */
    private long reversed(long index) {
        long position = 0;
        long rest = index;
        for (int axis = shape.size() - 1; axis >= 0; axis--) {
            position = position * shape.get(axis) + rest % shape.get(axis);
            rest /= shape.get(axis);
        }
        return position;
    }
}
