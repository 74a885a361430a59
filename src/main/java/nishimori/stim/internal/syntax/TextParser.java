package nishimori.stim.internal.syntax;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import nishimori.input.Text;

/** Turns a text into a circuit or an error model, wherever the text comes from. */
public interface TextParser<T> {
    T parse(String source, Reader text) throws IOException;

    static <T> T read(Path file, TextParser<T> parser) {
        try (InputStream in = Text.bytes(file)) {
            return read(file.toString(), Text.open(in), parser);
        } catch (IOException e) {
            throw new UncheckedIOException(file + ": " + e.getMessage(), e);
        }
    }

    static <T> T read(String source, Reader text, TextParser<T> parser) throws IOException {
        try {
            return parser.parse(source, text);
        } catch (OutOfMemoryError e) {
            throw StimLimits.outOfMemory(source, e);
        }
    }

    static <T> T parse(String source, String text, TextParser<T> parser) {
        try {
            return read(source, new StringReader(text), parser);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
