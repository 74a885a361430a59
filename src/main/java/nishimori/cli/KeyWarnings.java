package nishimori.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nishimori.campaign.RunFile;

/** Tells of keys that have no effect, before any time is spent on them. */
final class KeyWarnings {
    private KeyWarnings() {}

    static void print(List<String> warnings, PrintWriter err) {
        warnings.forEach(warning -> err.println("Warning: " + warning));
        err.flush();
    }

    /** For a run file. An output folder was warned about when it was made, and a pipe cannot be read twice. */
    static void print(Path source, PrintWriter err) {
        if (Files.isRegularFile(source)) {
            print(RunFile.read(source).warnings(), err);
        }
    }
}
