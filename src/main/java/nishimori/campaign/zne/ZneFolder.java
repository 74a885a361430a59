package nishimori.campaign.zne;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nishimori.campaign.Campaign;
import nishimori.input.InputException;
import nishimori.input.Text;
import nishimori.store.AtomicFile;

/** Keeps an output folder to one kind of physics, which it records in {@code zne.txt}. */
final class ZneFolder {
    private static final String MARKER = "zne.txt";
    private static final String FORMAT = "format_version = 1";
    private static final int MAX_MARKER_BYTES = 1 << 16;

    private ZneFolder() {}

    /** Makes the folder, or refuses it untouched if it holds something else. Each line is {@code key = value}. */
    static void claim(Path folder, List<String> physics) {
        List<String> lines = new ArrayList<>(List.of(FORMAT));
        lines.addAll(physics);
        Path marker = folder.resolve(MARKER);
        if (Files.exists(marker)) {
            List<String> held = Text.read(marker, MAX_MARKER_BYTES).lines().toList();
            for (int i = 0; i < lines.size(); i++) {
                String there = i < held.size() ? held.get(i) : "nothing";
                if (!there.equals(lines.get(i))) {
                    throw refusal(
                            folder, "holds different physics: " + there + " there, and " + lines.get(i) + " here");
                }
            }
        } else if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw refusal(folder, "is a file, not a folder");
        } else if (Campaign.isFolder(folder) || Files.exists(folder.resolve("results.h5"))) {
            throw refusal(folder, "holds the results of another command");
        } else {
            AtomicFile.writeText(marker, String.join("\n", lines) + "\n");
        }
    }

    /** Refuses a folder in which one of these tables would replace the user's own file. */
    static void protect(Path input, Path folder, List<String> tables) {
        for (String table : tables) {
            Path output = folder.resolve(table + ".csv");
            try {
                if (Files.exists(output) && Files.isSameFile(input, output)) {
                    throw refusal(folder, "the results would overwrite " + input);
                }
            } catch (IOException e) {
                throw AtomicFile.failure(output, e);
            }
        }
    }

    /** Removes tables that an earlier command left, and that would not match the new results. */
    static void remove(Path folder, List<String> tables) {
        for (String table : tables) {
            Path stale = folder.resolve(table + ".csv");
            try {
                Files.deleteIfExists(stale);
            } catch (IOException e) {
                throw AtomicFile.failure(stale, e);
            }
        }
    }

    private static InputException refusal(Path folder, String problem) {
        return InputException.at(folder.toString(), problem + ". Nothing was changed. Give another --out.");
    }
}
