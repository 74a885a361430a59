package nishimori.cli;

import static nishimori.cli.Outcome.assertRefused;
import static nishimori.cli.Outcome.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import nishimori.campaign.RunFile;
import nishimori.decode.Decoders;
import nishimori.decode.GuidanceFile;
import nishimori.decode.TrainingRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrainCommandTest {
    @TempDir
    Path folder;

    @Test
    void aModelsProvenanceTrainsItAgainOnAnyNumberOfThreads() throws IOException {
        String source = runFile("""
                seed = 5
                model = ["rpgm", { code = "planar", noise = "bit-flip" }]
                sizes = [3]
                rounds = 2
                p = { from = 0.02, to = 0.04, step = 0.02 }
                training = { shots = 200, held_out = 2500, generations = 2 }
                """);
        Path out = folder.resolve("guidance.json");
        assertEquals(0, run("", "train", source, "--out=" + out, "--threads=1").exitCode());
        TrainingRecord record = GuidanceFile.read(out).record().orElseThrow();
        assertEquals(4 * 2500, record.heldOut().shots());
        assertEquals(
                Files.readString(out),
                run("", "train", runFile(record.settings()), "--threads=3").out());
    }

    /** No decoder beats matching here, so a false alarm is as rare as one side of the paired test: at most 2.5%. */
    @Test
    void whereMatchingIsOptimalItSaysThatGuidanceDoesNotHelp() throws IOException {
        String source = runFile("""
                model = { code = "repetition", noise = "bit-flip" }
                sizes = [5]
                p = 0.2
                training = { shots = 300, held_out = 3000, generations = 1 }
                """);
        Path out = folder.resolve("guidance.json");
        assertTrue(run("", "train", source, "--out=" + out).out().startsWith("Guidance does not"));
        String remark = Decoders.parse("{ name = 'neural-mwpm', model = '" + out + "' }")
                .remark()
                .orElseThrow();
        assertTrue(remark.contains("Guidance does not"), remark);
    }

    @Test
    void theBuiltInModelWasTrainedOnTheRunFileThatShipsWithIt() {
        RunFile shipped = RunFile.read(Path.of("runs", "train-neural-mwpm.toml"));
        TrainingRecord record = GuidanceFile.read(Path.of("models", "neural-mwpm.json"))
                .record()
                .orElseThrow();
        RunFile recorded = RunFile.parse(record.settings(), Path.of("recorded"));
        assertEquals(shipped.seed(), recorded.seed());
        assertEquals(shipped.sizes(), recorded.sizes());
        assertEquals(shipped.values(), recorded.values());
    }

    @Test
    void aBadRunFileIsRefusedBeforeAnyWork() throws IOException {
        String head = "model = 'rbim'\np = 0.1\n";
        assertRefused(
                "run.toml:5:1: \"shot\" is not a key", "", "train", runFile(head + "sizes = 3\n[training]\nshot = 5"));
        assertRefused("neural-mwpm takes at most 4096", "", "train", runFile(head + "sizes = 65"));
    }

    private String runFile(String text) throws IOException {
        return Files.writeString(folder.resolve("run.toml"), text).toString();
    }
}
