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
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.input.InputException;
import nishimori.input.Setting;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    d={size},p={p}*.dem     | d=3,p=0.001,q=5.dem      | d=3,p=0.0015,q=5.dem
                    d={size},p={p}*.dem     | d=3,p=1e-03.dem          | d=3,p=0.001e-3.dem
                    *{size}_{p}.dem         | code3_0.001.dem          | code13_0.001.dem
                    *{size}_{p}.dem         | code3_0.001.dem          | ._code3_0.001.dem
                    {size}_*{p}.dem         | 3_p0.001.dem             | 3_p10.001.dem
                    */d={size},*,p={p}.dem  | b/d=3,n=[[7,1]],p=.001.dem | a/d=5,n=[[7,1]],p=.001.dem
                    """)
    void aStarTakesAnyTextButNoPieceOfANumber(String pattern, String wanted, String other) throws IOException {
        for (String name : List.of(wanted, other)) {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.writeString(folder.resolve(name), "error(0.1) D0 L0");
        }
        assertEquals(List.of(folder.resolve(wanted)), model(pattern).files(3, 0.001));
    }

    @Test
    void filesThatAStarCannotTellApartAreRefused() throws IOException {
        Files.writeString(folder.resolve("d3_X.dem"), "error(0.1) D0 L0");
        Files.writeString(folder.resolve("d3_Z.dem"), "error(0.1) D0 L0");
        assertRefused(
                "d3_Z.dem name the same point. In place of a *",
                () -> model("d{size}_*.dem").files(3, 0.1));
    }

    @Test
    void roundsComeFromTheNameOrTheRunAndAreOtherwiseUnknown() throws IOException {
        Files.writeString(folder.resolve("r09.dem"), "error(0.1) D0 L0");
        assertEquals(9, model("r{rounds}.dem").shownRounds(3, 3, 0.1));
        assertEquals(0, model("r*.dem").shownRounds(3, 3, 0.1));
        assertEquals(6, model("r*.dem").withRounds(size -> 2 * size).shownRounds(3, 6, 0.1));
        assertRefused(
                "there is no file " + folder.resolve("r6.dem"),
                () -> model("r{rounds}.dem").withRounds(size -> 6).faults(3, 6, 0.1));
    }

    /** Each share is within 5 standard errors: a false alarm in 10⁵ for all three cases. */
    @ParameterizedTest
    @ValueSource(strings = {"'fourth-coordinate'", "[1]", "['D1', 1]"})
    void postSelectionDiscardsTheShotsInWhichItsDetectorsFire(String detectors) throws IOException {
        Experiment experiment = postselecting(detectors).experiment(2, 2, 0.1);
        Sampler sampler = experiment.newSampler();
        Shot shot = new Shot(experiment.faults());
        UniformRandomProvider random = Seed.of(1).stream();
        double kept = 0;
        double flipped = 0;
        for (int i = 0; i < 100_000; i++) {
            sampler.sample(random, shot);
            if (!experiment.discards(shot.syndrome())) {
                kept++;
                flipped += shot.flips().cardinality();
            }
        }
        assertEquals(0.82, kept / 100_000, 0.0061);
        assertEquals(0.01 / 0.82, flipped / kept, 0.0019);
    }

    @Test
    void postSelectionIsPartOfTheExperimentAndIsChecked() throws IOException {
        Model model = postselecting("[1]");
        assertEquals(model.digest(2, 2, 0.1), Models.parse(model.definition()).digest(2, 2, 0.1));
        assertNotEquals(model.digest(2, 2, 0.1), model("c.stim").digest(2, 2, 0.1));
        assertNotEquals(model.digest(2, 2, 0.1), postselecting("[0]").digest(2, 2, 0.1));
        assertRefused("names the detector D2, but", () -> postselecting("[2]").estimatedFaults(2, 2, 0.1));
        assertRefused("does not name detectors", () -> postselecting("true"));
        assertRefused("applies only to your own circuits", () -> Models.parse("noise = 'bit-flip'\npostselect = [1]"));

        Model unmarked = postselecting("'fourth-coordinate'");
        Files.writeString(folder.resolve("c.stim"), "M 0\nDETECTOR(1, 1, 1, 0) rec[-1]\nOBSERVABLE_INCLUDE(0) rec[-1]");
        assertTrue(unmarked.warnings(2, 0.1).get(0).contains("has no effect on"));
    }

    private Model postselecting(String detectors) throws IOException {
        Files.writeString(folder.resolve("c.stim"), """
                X_ERROR(0.1) 0 1 2
                M 2 0 1
                DETECTOR(1, 1, 1) rec[-3]
                DETECTOR(0, 0, 0, 1) rec[-1] rec[-2]
                OBSERVABLE_INCLUDE(0) rec[-1]
                """);
        return Models.read(Files.writeString(folder.resolve("m.toml"), "files = 'c.stim'\npostselect = " + detectors));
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
