package nishimori.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import nishimori.input.CsvTable;
import nishimori.testing.ChainDecoderProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeCommandTest {
    private final StringBuilder counts = new StringBuilder("shots,errors,discards,decoder,json_metadata\n");

    @TempDir
    Path folder;

    @Test
    void eachChosenFamilyOfAMixedFileGetsItsOwnThreshold() throws IOException {
        addFamily(0.01, d -> "c=patch,q=" + d * d + ",r=" + 3 * d);
        addFamily(0.03, d -> "c=chain,q=" + (d + 4) + ",r=1");
        addFamily(0.1, d -> "c=other");
        Path file = Files.writeString(folder.resolve("s.csv"), counts);
        Path out = folder.resolve("out");
        Outcome outcome = Outcome.run(
                "", "analyze", file.toString(), "--where", "c=patch", "--where", "c=chain", "--out", out.toString());
        assertEquals(0, outcome.exitCode(), outcome.err());

        List<CsvTable.Row> fits = CsvTable.read(out.resolve("thresholds.csv"), "model").rows().stream()
                .filter(row -> row.get("estimator").text().equals("scaling"))
                .toList();
        assertEquals(
                List.of("s c=patch", "s c=chain"),
                fits.stream().map(row -> row.get("model").text()).toList());
        assertEquals(0.01, fits.get(0).get("threshold").number(), 0.0003);
        assertEquals(0.03, fits.get(1).get("threshold").number(), 0.0009);
        CsvTable.Row first =
                CsvTable.read(out.resolve("stats.csv"), "shots").rows().get(0);
        assertEquals(
                "125000 25000",
                first.get("shots").text() + " " + first.get("discards").text());
    }

    @Test
    void aFolderCannotBeFiltered() {
        Outcome outcome = Outcome.run("", "analyze", folder.toString(), "--where", "d=3");
        assertNotEquals(0, outcome.exitCode());
        assertTrue(outcome.err().contains("stats.csv instead"), outcome.err());
    }

    @Test
    void aReferenceGivesTheFactorOverTheOptimumWhereThePointsAgree() throws IOException {
        // A majority of three bits fails with probability 3p² − 2p³, which is 0.028.
        Files.writeString(folder.resolve("chain.dem"), ChainDecoderProgram.chain(3, 0.1));
        Path run = Files.writeString(
                folder.resolve("best.toml"), "model = 'chain.dem'\nsizes = 3\np = 0.1\n[decoding]\ndecoders = 'exact'");
        String best = folder.resolve("best").toString();
        assertEquals(0, Outcome.run("", "run", run.toString(), "--out", best).exitCode());
        for (String labels : List.of("'c':'a','p':0.10000000000000002", "'c':'b','p':0.2")) {
            counts.append(
                    "100000,5600,0,mine,\"{'d':3,'r':1,".replace("'", "\"\"") + labels.replace("'", "\"\"") + "}\"\n");
        }
        counts.append("100000,9000,0,mine,\"{'d':3,'r':1,'c':'b','p':0.1}\"\n".replace("'", "\"\""));
        String file = Files.writeString(folder.resolve("s.csv"), counts).toString();
        String out = folder.resolve("out").toString();

        Outcome.assertRefused("with --where", "", "analyze", file, "--reference", best, "--out", out);
        Outcome.assertRefused(
                "at 0 of the 1 points", "", "analyze", file, "--reference", best, "--where", "p=0.2", "--out", out);
        Outcome.assertRefused("not the output folder", "", "analyze", file, "--reference", out, "--out", out);
        Outcome.assertRefused(
                "no optimum of \"x\"",
                "",
                "analyze",
                file,
                "--reference",
                best,
                "--reference-model",
                "x",
                "--where",
                "c=a",
                "--out",
                out);
        Outcome outcome = Outcome.run("", "analyze", file, "--reference", best, "--where", "c=a", "--out", out);
        assertEquals(0, outcome.exitCode(), outcome.err());
        CsvTable.Row excess =
                CsvTable.read(Path.of(out, "excess.csv"), "factor").rows().get(0);
        assertEquals(2, excess.get("factor").number(), 1e-6);
    }

    /** The expected counts of curves that all cross at the threshold, with a fifth of the shots discarded. */
    private void addFamily(double threshold, IntFunction<String> terms) {
        for (int d = 3; d <= 7; d += 2) {
            for (int tenths = 7; tenths <= 13; tenths++) {
                double rate = -Math.expm1(-0.2 * Math.pow(tenths / 10.0, (d + 1) / 2.0)) / 2;
                counts.append("125000," + Math.round(1e5 * rate) + ",25000,pymatching,\"{\"\"path\"\":\"\""
                        + terms.apply(d) + ",d=" + d + ",p=" + threshold * tenths / 10 + ".stim\"\"}\"\n");
            }
        }
    }
}
