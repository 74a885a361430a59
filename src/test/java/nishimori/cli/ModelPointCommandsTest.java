package nishimori.cli;

import static nishimori.cli.Outcome.assertRefused;
import static nishimori.cli.Outcome.run;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import nishimori.fault.FaultModel;
import nishimori.input.CsvTable;
import nishimori.model.Models;
import nishimori.optimal.ExactOptimum;
import nishimori.stim.DemFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelPointCommandsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "colour-depolarizing",
                "colour-phenomenological",
                "{ code = 'xzzx', noise = 'biased', bias = 10 }"
            })
    void theErrorModelThatIsWrittenHasTheModelsExactRate(String model) {
        Outcome dem = run("", "dem", "--model", model, "--size", "3", "--p", "0.1");
        assertEquals(rate(Models.named(model).faults(3, 3, 0.1)), rate(DemFile.parse("", dem.out())), 1e-12);
        assertTrue(dem.err().contains("k = 1"), dem.err());
    }

    @Test
    void whatADemFileCannotHoldIsRefusedWithTheFlagThatAllowsIt() {
        String exclusive = "--model={ noise = 'pauli', x = 'p', z = 'p' }";
        assertRefused("--approximate_disjoint_errors", "", "dem", exclusive, "--size=3", "--p=0.1");
        assertEquals(
                0,
                run("", "dem", exclusive, "--size=3", "--p=0.1", "--approximate_disjoint_errors")
                        .exitCode());
        assertRefused("is no edge", "", "dem", "--model=colour", "--size=3", "--p=0.1", "--decompose_errors");
        assertTrue(run("", "dem", "--model=r8vm", "--size=3", "--p=0.1", "--decompose_errors")
                .out()
                .contains("^"));
        assertFalse(run("", "dem", "--model=r8vm", "--size=3", "--p=0.1").out().contains("^"));
    }

    @Test
    void aModelIsSampledAsItsErrorModelIs() {
        String dem = run("", "dem", "--model=colour", "--size=5", "--p=0.1").out();
        String shots = run("", "sample", "--model=colour", "--size=5", "--p=0.1", "--shots=50", "--seed=1")
                .out();
        assertEquals(50, shots.lines().count());
        assertEquals(run(dem, "sample", "--dem=-", "--shots=50", "--seed=1").out(), shots);
    }

    /** The interval is widened to four standard errors. False alarm: below 1e-4. */
    @Test
    void optimumTakesASingleCodeWithoutASizeAndFindsItsExactRate() throws IOException {
        Path five = Files.writeString(folder.resolve("five.txt"), "XZZXI\nIXZZX\nXIXZZ\nZXIXZ\n");
        String model = "{ code = { file = '" + five + "' }, noise = 'depolarizing' }";
        Outcome outcome =
                run("", "optimum", "--model", model, "--p=0.1", "--shots=2000", "--threads=1", "--format=csv");
        CsvTable.Row row = CsvTable.read(Files.writeString(folder.resolve("rates.csv"), outcome.out()), "model")
                .rows()
                .get(0);
        assertEquals(
                List.of(5.0, 0.1),
                List.of(row.get("size").number(), row.get("p").number()));
        assertEquals(
                rate(Models.named(model).faults(5, 0, 0.1)),
                row.get("upper_bound").number(),
                4 * row.get("upper_bound_err").number());
        assertTrue(run("", "models", model).out().startsWith("# n = 5, k = 1"));
    }

    @Test
    void flagsThatDoNotFitAreRefused() {
        assertRefused("The size is missing", "", "dem", "--model=colour", "--p=0.1");
        assertRefused("The noise strength is missing", "", "sample", "--model=colour", "--size=3");
        assertRefused("not both", "", "optimum", "--model=colour", "--dem=m.dem");
        assertRefused("choose a point of --model", "", "dem", "--size=3");
        assertRefused("has perfect measurements", "", "dem", "--model=colour", "--size=3", "--p=0.1", "--rounds=3");
        String bicycle = "--model={ code = 'bivariate-bicycle', noise = 'phenomenological' }";
        assertRefused("--rounds 6", "", "dem", bicycle, "--size=72", "--p=0.01");
    }

    @Test
    void aRunOfTheBaconShorCodeClaimsNoThreshold() throws IOException {
        Path file = Files.writeString(folder.resolve("run.toml"), """
                model = { code = "bacon-shor", noise = "bit-flip" }
                sizes = [3, 5, 7, 9]
                p = [0.01, 0.02, 0.03, 0.04, 0.06, 0.08, 0.1, 0.14]
                [decoding]
                decoders = ["exact"]
                """);
        Path out = folder.resolve("out");
        Outcome outcome = run("", "run", file.toString(), "--out", out.toString(), "--threads=1");
        assertTrue(outcome.err().contains("n = 81, k = 1"), outcome.err());
        assertEquals(
                List.of("drifts with size"),
                CsvTable.read(out.resolve("thresholds.csv"), "model").rows().stream()
                        .map(row -> row.get("status").text())
                        .distinct()
                        .toList());
    }

    private static double rate(FaultModel model) {
        return ExactOptimum.of(model).rates().failure();
    }
}
