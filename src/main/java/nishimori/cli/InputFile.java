package nishimori.cli;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Path;
import nishimori.input.Text;
import org.jspecify.annotations.Nullable;

/**
 * What a flag such as {@code --in} names: a file, or standard input when the flag is absent or {@code -}.
 *
 * @param name what messages call it
 */
record InputFile(String name, InputStream stream, boolean standard) implements Closeable {
    static InputFile open(@Nullable Path path) {
        return path == null || path.toString().equals("-")
                ? new InputFile("stdin", System.in, true)
                : new InputFile(path.toString(), Text.bytes(path), false);
    }

    /** The first bytes of a stream that supports marks, as text. They remain to be read. */
    static String peekAtText(InputStream in, int bytes) throws IOException {
        in.mark(bytes);
        byte[] start = in.readNBytes(bytes);
        in.reset();
        StringWriter text = new StringWriter();
        Text.open(new ByteArrayInputStream(start)).transferTo(text);
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        if (!standard) {
            stream.close();
        }
    }
}
