package nishimori.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import nishimori.input.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @Test
    void inputsMayShareAFileButAnOutputMayNot(@TempDir Path folder) throws IOException {
        Path in = Files.createFile(folder.resolve("o.01"));
        Path out = folder.resolve("new.01");
        assertDoesNotThrow(() -> OutputFile.requireApart(Arrays.asList(in, in, null), out, null));
        assertThrows(InputException.class, () -> OutputFile.requireApart(List.of(in), folder.resolve("./o.01")));
        assertThrows(InputException.class, () -> OutputFile.requireApart(List.of(in), out, out));
    }
}
