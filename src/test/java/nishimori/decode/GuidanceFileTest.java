package nishimori.decode;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nishimori.input.InputException;
import nishimori.input.Setting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuidanceFileTest {
    private static final String LIDMAS = """
            {
              "type": "linear",
              "bias": 0.9,
              "weights": {"manhattan": 0.1, "dx": -0.2, "dy": 0.3, "near_boundary": 0.4},
              "clamp": [0.5, 2],
              "train_info": {"seed": 1}
            }
            """;

    @TempDir
    Path folder;

    @Test
    void aLidmasModelIsReadAsWindowsSavesIt() throws IOException {
        Path file = folder.resolve("m.json");
        Files.writeString(file, "\uFEFF" + LIDMAS.replace("\n", "\r\n"), UTF_16LE);
        assertEquals(
                new Guidance(0.9, 0.1, -0.2, 0.3, 0.4, 0.5, 2),
                GuidanceFile.read(file).guidance());
        assertTrue(decoder().remark().orElseThrow().endsWith("its guidance is not known to help."));
        assertEquals(List.of(file), decoder().files());
    }

    @Test
    void ourOwnFormatSurvivesARoundTrip() throws IOException {
        assertEquals(
                Files.readString(Path.of("models", "neural-mwpm.json")),
                GuidanceFile.builtIn().toJson());
        assertTrue(Decoders.named("neural-mwpm").remark().orElseThrow().contains("held-out shots"));
    }

    @Test
    void theIdentityFollowsTheNumbersAndNotTheText() throws IOException {
        Files.writeString(folder.resolve("m.json"), LIDMAS);
        String identity = decoder().identity();
        Files.writeString(folder.resolve("m.json"), LIDMAS.replace("0.9", "9e-1"));
        assertEquals(identity, decoder().identity());
        Files.writeString(folder.resolve("m.json"), LIDMAS.replace("0.9", "0.8"));
        assertNotEquals(identity, decoder().identity());
    }

    @Test
    void aMissingOrEmptyModelIsAnError() throws IOException {
        assertTrue(
                assertThrows(InputException.class, this::decoder).getMessage().contains("m.json: no such file"));
        Files.writeString(folder.resolve("m.json"), "");
        assertTrue(
                assertThrows(InputException.class, this::decoder).getMessage().contains("has no \"type\""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            linear        | mlp                      | m.json: type = "mlp" is not supported
            "bias"        | "alpha"                  | m.json: the file has no "bias"
            0.9           | "0.9"                    | m.json: bias = "0.9" is not a number
            0.9           | 1e999                    | is out of range
            0.9           | NaN                      | m.json:3:
            0.9           | 0,9                      | m.json:3:
            "manhattan"   | "manhatan"               | Did you mean "manhattan"?
            [0.5, 2]      | [2, 0.5]                 | is in the wrong order
            [0.5, 2]      | [-1, 2]                  | clamp[0] = -1 is out of range
            [0.5, 2]      | [1]                      | is not a pair
            "bias"        | "format_version":2,"bias" | is newer than this nishimori
            """)
    void aBadModelIsRefusedWithItsPlace(String good, String bad, String message) {
        InputException refusal =
                assertThrows(InputException.class, () -> GuidanceFile.parse("m.json", LIDMAS.replace(good, bad)));
        assertTrue(refusal.getMessage().contains(message), refusal.getMessage());
    }

    /** Stored results know the built-in model by its bare name. Other numbers need another name. */
    @Test
    void theBuiltInNumbersNeverChange() {
        assertEquals(
                new Guidance(
                        1,
                        -0.02768870485789729,
                        -0.06780633130917321,
                        0.013238662617443478,
                        0.02915835008666371,
                        0.75,
                        1.5),
                GuidanceFile.builtIn().guidance());
    }

    private DecoderFactory decoder() {
        return Decoders.from(Setting.parse("name = 'neural-mwpm'\nmodel = 'm.json'", folder.resolve("run.toml")));
    }
}
