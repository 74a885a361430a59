package nishimori.campaign.zne;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import nishimori.campaign.Campaign;
import nishimori.campaign.Output;
import nishimori.input.InputException;
import nishimori.input.Text;
import nishimori.store.AtomicFile;

/** Keeps an output folder to one kind of physics, which it records in {@code zne.txt}. */
final class ZneFolder {
    private static final String FORMAT = "format_version = 1";
    private static final int MAX_MARKER_BYTES = 1 << 16;

    private ZneFolder() {}

    /** Makes the folder, or refuses it untouched if it holds something else. Each line is {@code key = value}. */
    static void claim(Path folder, List<String> physics) {
        List<String> lines = new ArrayList<>(List.of(FORMAT));
        lines.addAll(physics);
        Path marker = folder.resolve(Output.ZNE_MARKER);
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

    private static InputException refusal(Path folder, String problem) {
        return InputException.at(folder.toString(), problem + ". Nothing was changed. Give another --out.");
    }
}
