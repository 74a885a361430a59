package nishimori.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class StimFilesTest {
    @TempDir
    Path folder;

    @Test
    void eachPointFindsItsFileHoweverItsNumbersAreSpelled() throws IOException {
        Files.createDirectories(folder.resolve("d03"));
        Files.writeString(
                folder.resolve("d03/p1e-3 (a+b).stim"), "X_ERROR(0.25) 0\nM 0\nOBSERVABLE_INCLUDE(0) rec[-1]");
        Path second = Files.writeString(
                folder.resolve("d03/p0.0020 (a+b).stim"), "X_ERROR(0.125) 0\nM 0\nOBSERVABLE_INCLUDE(0) rec[-1]");
        Model model = model("d{size}/p{p} (a+b).stim");
        assertEquals(0.25, model.faults(3, 3, 0.001).probability(0), 1e-15);
        assertEquals(0.125, Models.parse(model.definition()).faults(3, 3, 0.002).probability(0), 1e-15);
        assertEquals(List.of(second), model.files(3, 0.002));
    }

    @Test
    void aPointsIdentityFollowsTheContentOfItsFile() throws IOException {
        Files.writeString(folder.resolve("a3.dem"), "error(0.1) D0 L0");
        Files.writeString(folder.resolve("b3.dem"), "error(0.1) D0 L0");
        Files.writeString(folder.resolve("c3.dem"), "error(0.2) D0 L0");
        assertEquals(model("a{size}.dem").identity(3, 0.1), model("b{size}.dem").identity(3, 0.1));
        assertNotEquals(
                model("a{size}.dem").identity(3, 0.1), model("c{size}.dem").identity(3, 0.1));
    }

    @Test
    void missingSharedAndPointlessFilesAreRefused() throws IOException {
        Files.writeString(folder.resolve("d3.dem"), "error(0.1) D0 L0");
        Files.writeString(folder.resolve("d7.dem"), "error(0.1) D0");
        Model model = model("d{size}.dem");
        assertEquals(1, model.faults(3, 3, 0.1).faults());
        assertRefused("would serve more than one point", () -> model.faults(3, 3, 0.2));
        assertRefused("there is no file " + folder.resolve("d5.dem"), () -> model.faults(5, 5, 0.1));
        assertRefused("there is no observable", () -> model.faults(7, 7, 0.1));
        assertRefused("has the unknown field {d}", () -> model("{d}.dem"));
    }

    @Test
    void aFileThatChangesDuringARunIsRefused() throws IOException {
        Files.writeString(folder.resolve("d3.dem"), "error(0.1) D0 L0");
        Model model = model("d{size}.dem");
        assertFalse(model.identity(3, 0.1).isEmpty());
        Files.writeString(folder.resolve("d3.dem"), "error(0.2) D0 L0");
        assertRefused("has changed since the run began", () -> model.faults(3, 3, 0.1));
    }

    private Model model(String pattern) {
        return Models.of(Setting.parse("model = '" + pattern + "'", folder.resolve("run.toml"))
                        .get("model", ""))
                .get(0);
    }

    private static void assertRefused(String expected, Executable action) {
        String message = assertThrows(InputException.class, action).getMessage();
        assertTrue(message.contains(expected), message);
    }
}
