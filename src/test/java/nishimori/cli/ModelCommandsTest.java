package nishimori.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import nishimori.model.Models;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelCommandsTest {
    @TempDir
    Path folder;

    @Test
    void reducePrintsItsRatesWithADecimalPointInEveryLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            List<String> lines = printed(0, "reduce", "--format", "csv").lines().toList();
            assertEquals(List.of("target,rate,per_p", "rpgm,X_h,5.866667"), lines.subList(0, 2));
            assertTrue(lines.contains("rcpgm,X_h,3.466667"));
            assertTrue(printed(0, "reduce").contains("3.466667 p = 52p/15"));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void reduceFollowsTheUsersCircuit() throws IOException {
        Path file = Files.writeString(folder.resolve("mine.toml"), "noise = 'circuit'\nrates.measure = 0.03");
        assertTrue(
                printed(0, "reduce", "--format=csv", "--model", file.toString()).contains("rpgm,q,5.200000,0.02"));
        assertTrue(printed(2, "reduce", "--model", "rotated-circuit").contains("has no schedule to reduce"));
    }

    @Test
    void aPrintedModelIsAModelFile() throws IOException {
        List<String> listed = printed(0, "models")
                .lines()
                .skip(1)
                .map(line -> line.split(" ", -1)[0])
                .toList();
        assertEquals(Models.builtInNames(), listed);
        Path file = Files.writeString(folder.resolve("mine.toml"), printed(0, "models", "rcpgm-circuit"));
        assertEquals(
                Models.builtIn("rcpgm-circuit").identity(),
                Models.parse(printed(0, "models", file.toString())).identity());
    }

    private static String printed(int exitCode, String... arguments) {
        StringWriter text = new StringWriter();
        PrintWriter writer = new PrintWriter(text, true);
        assertEquals(exitCode, Main.commandLine().setOut(writer).setErr(writer).execute(arguments), text::toString);
        return text.toString();
    }
}
