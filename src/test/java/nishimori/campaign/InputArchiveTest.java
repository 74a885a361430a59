package nishimori.campaign;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputArchiveTest {
    @TempDir
    Path root;

    private void prepare(String sizes) throws IOException {
        for (int size : List.of(3, 5)) {
            Files.writeString(root.resolve("d" + size + ".dem"), "error(0.1) D0 L0\nerror(0.0" + size + ") D0\n");
        }
        String text = "model = 'd{size}.dem'\np = 0.1\nsizes = " + sizes + "\n[decoding]\nshots = 10\n";
        Campaign.of(RunFile.parse(text, root.resolve("run.toml"))).prepare(root.resolve("out"));
    }

    @Test
    void theSameInputsAreNotWrittenAgain() throws IOException {
        prepare("3");
        Map<Path, String> before = Walks.snapshot(root.resolve("out"));
        prepare("3");
        assertEquals(before, Walks.snapshot(root.resolve("out")));
    }

    @Test
    void otherInputsGetAnArchiveOfTheirOwnWhichTheFolderAndItsMergesUse() throws IOException {
        Path out = root.resolve("out");
        prepare("3");
        byte[] first = Files.readAllBytes(out.resolve("inputs.zip"));
        prepare("[3, 5]");
        assertArrayEquals(first, Files.readAllBytes(out.resolve("inputs.zip")));

        Files.delete(root.resolve("d3.dem"));
        Files.delete(root.resolve("d5.dem"));
        Merge.of(List.of(out), root.resolve("merged"));
        for (Path folder : List.of(out, root.resolve("merged"))) {
            Campaign.open(folder).compute(folder, Walks.ONE_THREAD);
            assertEquals("finished", Status.of(folder).state());
        }
    }

    @Test
    void aDamagedArchiveIsWrittenAnew() throws IOException {
        prepare("3");
        Files.writeString(root.resolve("out/inputs.zip"), "cut");
        prepare("3");
        assertEquals("unfinished", Status.of(root.resolve("out")).state());
    }
}
