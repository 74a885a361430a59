package nishimori.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Answers computed outside the project, which are kept beside the checkout. */
public final class Reference {
    private Reference() {}

    /** A reference file or folder. Its absence skips the test, or fails it when {@code CI=true}. */
    public static Path path(String name) {
        Path path = Path.of("..", "shared", "reference", name);
        require(Files.exists(path), "the reference data " + path);
        return path;
    }

    /** Skips the test where something that CI provides is missing, and fails it in CI. */
    public static void require(boolean present, String what) {
        if ("true".equals(System.getenv("CI"))) {
            assertTrue(present, "CI needs " + what);
        }
        assumeTrue(present, "Skipped for lack of " + what);
    }

    /** The rows of a reference table, by column name. */
    public static List<Map<String, String>> rows(String name) {
        try {
            List<String> lines = Files.readAllLines(path(name));
            String[] header = lines.get(0).split(",", -1);
            List<Map<String, String>> rows = new ArrayList<>();
            for (String line : lines.subList(1, lines.size())) {
                String[] cells = line.split(",", -1);
                Map<String, String> row = new LinkedHashMap<>();
                for (int i = 0; i < header.length; i++) {
                    row.put(header[i], cells[i]);
                }
                rows.add(row);
            }
            return rows;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
