package nishimori.campaign;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import nishimori.campaign.internal.ResolvedRun;
import nishimori.input.InputException;
import nishimori.input.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunFileTest {
    private static RunFile withSweep(String line) {
        return RunFile.parse("model = 'rbim'\nsizes = [8, 4, 8]\n" + line, Path.of("scan.toml"));
    }

    @Test
    void rangesGiveTheSameNumbersAsLists() {
        assertEquals(
                List.of(0.04, 0.045, 0.05, 0.055, 0.06),
                withSweep("p = { from = 0.04, to = 0.06, step = 0.005 }").values());
        assertEquals(
                List.of(0.01, 0.1, 0.2, 0.3),
                withSweep("p = [0.3, { from = 0.1, to = 0.3, count = 3 }, 0.01]")
                        .values());
        assertEquals(
                List.of(0.001, 0.01, 0.1),
                withSweep("p = { from = 1e-3, to = 0.1, count = 3, spacing = 'geometric' }")
                        .values());
        assertEquals(List.of(4, 8), withSweep("p = 0").sizes());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "p = 6 | p = 6 is not a probability. For 6%, write 0.06.",
                "p = { from = 4, to = 6, step = 1 } | For 4%, write 0.04.",
                "p = '0.1' | is not a finite number",
                "p = { from = 0.2, to = 0.1 } | lies below the start",
                "p = { from = 0, to = 0.1, step = 1e-300 } | more than 100000 values",
                "p = { from = 0, to = 0.1, stepp = 0.1 } | Did you mean \"step\"?",
                "sigma = 0.5 | does not apply to rbim",
                "seeds = 1 | Did you mean \"seed\"?"
            })
    void refusalNamesTheLineAndTheRemedy(String line, String advice) {
        String message =
                assertThrows(InputException.class, () -> withSweep(line)).getMessage();
        assertTrue(message.startsWith("scan.toml:3:") && message.contains(advice), message);
    }

    @Test
    void sizeBeyondMemoryIsRefusedByItsLine() {
        RunFile run = withSweep("p = 0.1");
        String message = assertThrows(InputException.class, () -> run.requireMemory(8, 5e13))
                .getMessage();
        assertTrue(message.matches("scan.toml:2:\\d+: sizes = 8 needs 50 TB of memory.*"), message);
    }

    @Test
    void resolvedRunReadsBackAsTheSameRun() {
        RunFile run = RunFile.parse(
                "seed = -3\nmodel = ['rcpgm', { name = \"a'\\\"σ\", noise = 'bit-flip' }]\nsizes = 4\np = [0, 1e-9]",
                Path.of("scan.toml"));
        RunFile again = RunFile.parse(ResolvedRun.of(run.settings(), run.models(), Map.of()), Path.of("resolved.toml"));
        assertEquals(run.physics(), again.physics());
        assertEquals(run.settings(), again.settings());
    }

    @Test
    void anyTextOfASectionSurvivesTheResolvedRun() {
        RunFile run = RunFile.parse("model = 'rbim'\nsizes = 4\np = 0.1", Path.of("scan.toml"));
        for (String text : List.of("a\\'b", "\\\\'", "\\\"", "a\tb\nc\033\177d", "σ\uD83D\uDE00", "\\u0041\\")) {
            String resolved = ResolvedRun.of(run.settings(), run.models(), Map.of("decoding", Map.of(text, text)));
            assertEquals(
                    Map.of(text, text),
                    Setting.parse(resolved, Path.of("resolved.toml"))
                            .get("decoding", "")
                            .plain());
        }
    }

    @Test
    void aModelThatIsNamedAfterItsFileReadsBack(@TempDir Path folder) throws IOException {
        for (String name : List.of("m".repeat(240), " spaced ")) {
            Files.writeString(folder.resolve(name + ".toml"), "noise = 'bit-flip'\n");
            RunFile run =
                    RunFile.parse("model = './" + name + ".toml'\nsizes = 4\np = 0.1", folder.resolve("scan.toml"));
            String resolved = ResolvedRun.of(run.settings(), run.models(), Map.of());
            assertEquals(
                    run.physics(),
                    RunFile.parse(resolved, Path.of("resolved.toml")).physics());
        }
    }
}
