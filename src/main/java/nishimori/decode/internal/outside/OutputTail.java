package nishimori.decode.internal.outside;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import nishimori.internal.ControlCharacters;

/** Keeps reading a stream, so that its writer never blocks, and remembers how it ends. */
final class OutputTail {
    private static final int BYTES = 4000;
    private static final int LINES = 20;
    private static final long PATIENCE_MILLIS = 500;

    private final Thread reader;
    private volatile byte[] kept = new byte[0];

    OutputTail(InputStream in) {
        reader = new Thread(() -> drain(in), "decoder output");
        reader.setDaemon(true);
        reader.start();
    }

    /** The last lines, indented, once the writer has ended. Empty if there were none. */
    String lastLines() throws InterruptedException {
        reader.join(PATIENCE_MILLIS);
        List<String> lines =
                new String(kept, UTF_8).lines().filter(line -> !line.isBlank()).toList();
        return lines.stream()
                .skip(Math.max(0, lines.size() - LINES))
                .map(line -> "    " + ControlCharacters.escape(line, "\t"))
                .collect(Collectors.joining("\n"));
    }

    private void drain(InputStream in) {
        byte[] window = new byte[3 * BYTES];
        try (in) {
            for (int read = in.read(window, 0, 2 * BYTES); read >= 0; read = in.read(window, kept.length, 2 * BYTES)) {
                int end = kept.length + read;
                kept = Arrays.copyOfRange(window, Math.max(0, end - BYTES), end);
                System.arraycopy(kept, 0, window, 0, kept.length);
            }
        } catch (IOException ignored) {
            // The writer was killed, and what it wrote before is kept.
        }
    }
}
