package nishimori.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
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

    @Override
    public void close() throws IOException {
        if (!standard) {
            stream.close();
        }
    }
}
