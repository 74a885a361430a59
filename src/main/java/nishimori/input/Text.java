package nishimori.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import nishimori.internal.SharedFiles;

/**
 * The one place where users' text files are decoded: UTF-8 or UTF-16, with or without a byte-order mark, and with any
 * line end. Bytes of a legacy code page become U+FFFD, which is harmless in a comment; a parser refuses it elsewhere.
 */
public final class Text {
    private Text() {}

    /** The whole file, with {@code \n} line ends. A file of more than {@code maxBytes} is refused unread. */
    public static String read(Path file, int maxBytes) {
        String text = readAsEnded(file, maxBytes);
        return text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
    }

    /** The same, but a last line that has no end is left so. */
    static String readAsEnded(Path file, int maxBytes) {
        requireFile(file);
        try {
            // A pipe cannot be read twice.
            Optional<byte[]> head = Files.isRegularFile(file)
                    ? SharedFiles.retrying(() -> readAtMost(file, maxBytes))
                    : readAtMost(file, maxBytes);
            if (head.isEmpty()) {
                throw InputException.at(
                        file.toString(),
                        "the file is larger than the limit of " + maxBytes + " bytes. Check that it is the right one.");
            }
            byte[] content = head.get();
            StringWriter text = new StringWriter(content.length);
            open(new ByteArrayInputStream(content)).transferTo(text);
            return text.toString().replace("\r\n", "\n").replace('\r', '\n');
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** A reader for a stream of any length, past its byte-order mark. */
    public static BufferedReader open(InputStream stream) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        in.mark(2);
        Charset charset = charset(in.read(), in.read());
        in.reset();
        BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset), 1 << 16);
        reader.mark(1);
        if (reader.read() != '\uFEFF') {
            reader.reset();
        }
        return reader;
    }

    /** The raw bytes of a file, or a clear refusal. */
    public static InputStream bytes(Path file) {
        requireFile(file);
        try {
            return Files.newInputStream(file);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    private static Optional<byte[]> readAtMost(Path file, int maxBytes) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return Files.size(file) > maxBytes
                    ? Optional.empty()
                    : Optional.of(in.readNBytes(maxBytes + 1)).filter(content -> content.length <= maxBytes);
        }
    }

    private static void requireFile(Path file) {
        if (Files.isDirectory(file)) {
            throw InputException.at(file.toString(), "this is a folder. Name a file.");
        }
    }

    // Our formats all start with an ASCII character, so unmarked UTF-16 shows as one zero byte in the first two.
    private static Charset charset(int first, int second) {
        if ((first == 0xFF && second == 0xFE) || (first > 0 && second == 0)) {
            return UTF_16LE;
        }
        if ((first == 0xFE && second == 0xFF) || (first == 0 && second > 0)) {
            return UTF_16BE;
        }
        return UTF_8;
    }

    private static InputException unreadable(Path file, IOException cause) {
        String problem;
        if (cause instanceof NoSuchFileException) {
            problem = "no such file. Check the path.";
        } else if (cause instanceof AccessDeniedException) {
            problem = "permission denied. Make the file readable.";
        } else {
            problem = "cannot be read (" + cause.getMessage() + ").";
        }
        return new InputException(file + ": " + problem, cause);
    }
}
