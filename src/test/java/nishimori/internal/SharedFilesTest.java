package nishimori.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import org.junit.jupiter.api.Test;

class SharedFilesTest {
    private static String readAfter(List<IOException> failures) throws IOException {
        Deque<IOException> left = new ArrayDeque<>(failures);
        return SharedFiles.retrying(() -> {
            if (!left.isEmpty()) {
                throw left.remove();
            }
            return "content";
        });
    }

    @Test
    void aStaleHandleIsTriedAgainInAnyLanguage() throws IOException {
        IOException onOpening = new FileSystemException("a.rec", null, "Stale file handle");
        IOException onReading = new IOException("Veraltete Dateizugriffsnummer (file handle)");
        assertEquals("content", readAfter(List.of(onOpening, onReading)));
    }

    @Test
    void aMissingFileAndALastingFailureAreReported() {
        assertThrows(NoSuchFileException.class, () -> readAfter(List.of(new NoSuchFileException("a.rec"))));
        assertThrows(IOException.class, () -> readAfter(Collections.nCopies(6, new IOException("Stale file handle"))));
    }
}
