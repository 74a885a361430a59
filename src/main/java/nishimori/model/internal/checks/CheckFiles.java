package nishimori.model.internal.checks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import nishimori.input.InputException;
import nishimori.input.Text;

/** Reads the checks of a code. A file's content tells its format, and any file may be packed by gzip. */
public final class CheckFiles {
    private static final String ZIP = "PK";
    private static final String GZIP = "\u001f\u008b";
    private static final Pattern JSON = Pattern.compile("\\A(?:\\s++|//.*+|#.*+)*+(\\{|\\[\\s*+[\"\\[])");

    private CheckFiles() {}

    /** A CSS code from its matrices, of which one may be absent. Rows are checks, unless they are transposed. */
    public static CheckList matrices(Optional<Path> hx, Optional<Path> hz, boolean transposed) {
        return CheckList.css(
                hx.map(file -> matrix(file, "hx")).map(matrix -> transposed ? matrix.transposed() : matrix),
                hz.map(file -> matrix(file, "hz")).map(matrix -> transposed ? matrix.transposed() : matrix),
                OptionalInt.empty());
    }

    /** A whole code in one file: JSON, Pauli strings, or a NumPy archive with the arrays hx and hz. */
    public static CheckList code(Path file) {
        String source = file.toString();
        byte[] bytes = bytes(file);
        if (startsWith(bytes, ZIP)) {
            NpzArchive archive = NpzArchive.read(source, bytes);
            Optional<BinaryMatrix> hx = archive.named("hx");
            Optional<BinaryMatrix> hz = archive.named("hz");
            if (hx.isEmpty() && hz.isEmpty()) {
                throw oneMatrix(source);
            }
            return CheckList.css(hx, hz, OptionalInt.empty());
        }
        if (startsWith(bytes, NpyArray.MAGIC)) {
            throw oneMatrix(source);
        }
        String text = text(source, bytes);
        if (JSON.matcher(text).lookingAt()) {
            return CodeJson.read(source, text);
        }
        if (MatrixMarket.recognises(text) || Alist.recognises(text) || text.matches("[^A-Za-z]*+")) {
            throw oneMatrix(source);
        }
        return PauliStrings.read(source, text);
    }

    private static BinaryMatrix matrix(Path file, String key) {
        String source = file.toString();
        byte[] bytes = bytes(file);
        if (startsWith(bytes, ZIP)) {
            return NpzArchive.read(source, bytes).matrix(key);
        }
        if (startsWith(bytes, NpyArray.MAGIC)) {
            return NpyArray.read(source, bytes).matrix();
        }
        String text = text(source, bytes);
        String name = source.toLowerCase(Locale.ROOT);
        if (MatrixMarket.recognises(text)) {
            return MatrixMarket.read(source, text);
        }
        if (text.stripLeading().startsWith("{")) {
            throw InputException.at(source, "this is a JSON object. Give it as code = { file = \"...\" }.");
        }
        return name.endsWith(".alist") || Alist.recognises(text)
                ? Alist.read(source, text)
                : DenseText.read(source, text);
    }

    private static byte[] bytes(Path file) {
        try (InputStream in = Text.bytes(file)) {
            if (Files.isRegularFile(file) && Files.size(file) > CheckLimits.MAX_BYTES) {
                throw CheckLimits.tooLarge(file.toString());
            }
            byte[] bytes = CheckLimits.readAll(in, 0, file.toString());
            return startsWith(bytes, GZIP)
                    ? CheckLimits.readAll(new GZIPInputStream(new ByteArrayInputStream(bytes)), 0, file.toString())
                    : bytes;
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read (" + e.getMessage() + "). Copy or save it again.", e);
        }
    }

    private static String text(String source, byte[] bytes) {
        StringWriter decoded = new StringWriter(bytes.length);
        try {
            Text.open(new ByteArrayInputStream(bytes)).transferTo(decoded);
        } catch (IOException e) {
            throw new AssertionError("Memory is always readable.", e);
        }
        String text = decoded.toString().replace("\r\n", "\n").replace('\r', '\n');
        if (text.indexOf('\0') >= 0 || startsWith(bytes, "\u0080")) {
            throw InputException.at(
                    source,
                    "this is neither text nor a NumPy file, and a pickle is never opened. Save the matrix with"
                            + " scipy.io.mmwrite, scipy.sparse.save_npz or numpy.save.");
        }
        if (text.isBlank()) {
            throw InputException.at(source, "the file is empty. Give one row for each check.");
        }
        return text.replace('\u00a0', ' ').replace('\u2212', '-').replace("\u001a", "");
    }

    private static boolean startsWith(byte[] bytes, String magic) {
        return new String(bytes, 0, Math.min(bytes.length, magic.length()), ISO_8859_1).equals(magic);
    }

    private static InputException oneMatrix(String source) {
        return InputException.at(
                source,
                "this is one matrix, which does not say whether its checks are X or Z. Give it as"
                        + " code = { hx = \"...\", hz = \"...\" }.");
    }
}
