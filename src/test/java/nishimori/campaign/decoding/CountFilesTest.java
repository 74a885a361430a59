package nishimori.campaign.decoding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Sweep;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.input.InputException;
import nishimori.report.Report;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CountFilesTest {
    private static final String HEADER =
            "     shots,    errors,  discards, seconds,decoder,strong_id,json_metadata,custom_counts\n";

    @TempDir
    Path folder;

    @Test
    void sinterRowsAddUpAcrossARepeatedHeaderAndATornLineIsReported() throws IOException {
        String row = row(1000, 30, "'d':3,'p':0.01");
        Path file = write(HEADER + row + HEADER + "  500,  5,  100, 2,MWPM,9f7e,\"{\"\"p\"\":1e-2,\"\"d\"\":3}\",\n"
                + row.substring(0, 50));
        CountFiles counts = new CountFiles(List.of(file, folder.resolve("./counts.csv")), CountFiles.Keys.USUAL);
        Rate rate = counts.sweeps().get(0).rates().get(0);
        assertEquals(List.of(1400L, 35L), List.of(rate.shots(), rate.errors()));
        Report report = counts.analyze(folder.resolve("out"));
        assertTrue(report.warnings().get(0).contains("counts.csv:5: the last line is cut short"));
    }

    @Test
    void labelsSplitModelsUnlessTheyFollowTheSizeOrTheNoise() throws IOException {
        StringBuilder text = new StringBuilder(HEADER);
        for (String basis : List.of("X", "Z")) {
            for (int factor : new int[] {1, 3}) {
                for (int d : new int[] {3, 9}) {
                    for (int p : new int[] {1, 2}) {
                        text.append(row(
                                100,
                                1,
                                "'b':'" + basis + "','d':" + d + ",'r':" + factor * d + ",'q':" + d * d
                                        + ",'noise':'SI1000','p':0." + p + ",'pm':0.0" + p + ",'path':'" + text.length()
                                        + "'"));
                    }
                }
            }
        }
        List<Sweep> sweeps = read(text.toString());
        assertEquals(
                List.of(
                        "counts b=X rounds/size=1",
                        "counts b=X rounds/size=3",
                        "counts b=Z rounds/size=1",
                        "counts b=Z rounds/size=3"),
                sweeps.stream().map(Sweep::model).toList());
        assertTrue(sweeps.stream().allMatch(sweep -> sweep.rates().size() == 4));
    }

    @Test
    void unusualKeysCanBeNamed() throws IOException {
        CountFiles.Keys keys = new CountFiles.Keys(Optional.of("width"), Optional.of("eps"));
        Sweep sweep = new CountFiles(List.of(write(HEADER + row(9, 1, "'width':4,'eps':0.2"))), keys)
                .sweeps()
                .get(0);
        assertEquals(new SweepPoint(4, 0, 0.2), sweep.rates().get(0).point());
    }

    @Test
    void lidmasResultsFromASpreadsheetReadLikeCleanOnes() throws IOException {
        String clean = """
                mode,distance,sigma,pauli_p,trials,ler,ci_low,ci_high,defect_mean,weight_mean,decoder_fail_rate
                pauli,3,0,0.05,2000,0.1415,0.12,0.16,2.5,1.25,0
                hybrid,5,0.45,0,3000,0.227333,0.2,0.3,4.5,3.5,0.01
                """;
        List<Sweep> sweeps = read(clean);
        assertEquals(List.of("p", "sigma"), sweeps.stream().map(Sweep::variable).toList());
        Rate rate = sweeps.get(1).rates("counts").get(0);
        assertEquals(new SweepPoint(5, 0, 0.45), rate.point());
        assertEquals(682, rate.errors());

        String saved = "\uFEFFResults\r\n\r\n"
                + clean.replace(',', ';').replace('.', ',').replace("\n", "\r\n");
        Path file = Files.writeString(folder.resolve("counts.csv"), saved, StandardCharsets.UTF_16LE);
        assertEquals(
                List.of(rate),
                new CountFiles(List.of(file), CountFiles.Keys.USUAL)
                        .sweeps()
                        .get(1)
                        .rates());

        String total = assertThrows(InputException.class, () -> read(clean + "Total,8,0.45,0.05,5000,0.37\n\n" + clean))
                .getMessage();
        assertTrue(total.contains("is not a noise mode"), total);
        String repeat =
                assertThrows(InputException.class, () -> read(clean + clean)).getMessage();
        assertTrue(repeat.contains("counts.csv:5: this row repeats the point of"), repeat);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    11 | 'd':3,'p':0.1   | errors
                    1  | 'w':3,'p':0.1   | Name its key with --size-key; the keys are p, w.
                    1  | 'd':3           | --noise-key
                    1  | 'd':2.5,'p':0.1 | must be a whole number
                    1  | 'd':3,'p':'low' | p = low, which is not a number
                    1  | 'd':3,'p':-1    | 0 or more
                    1  | 'd':3,,,[       | is not valid JSON
                    """)
    void badSinterRowsAreRefusedWithTheirLine(int errors, String metadata, String message) {
        String refusal = assertThrows(InputException.class, () -> read(HEADER + row(10, errors, metadata)))
                .getMessage();
        assertTrue(refusal.contains("counts.csv:2") && refusal.contains(message), refusal);
    }

    @Test
    void anAnalysisNeverOverwritesItsInput() throws IOException {
        String text = HEADER + row(1000, 30, "'d':3,'p':0.01");
        Path stats = Files.writeString(folder.resolve("stats.csv"), text);
        CountFiles counts = new CountFiles(List.of(stats), CountFiles.Keys.USUAL);
        String refusal =
                assertThrows(InputException.class, () -> counts.analyze(folder)).getMessage();
        assertTrue(refusal.contains("would overwrite " + stats), refusal);
        assertEquals(text, Files.readString(stats));
    }

    private List<Sweep> read(String text) throws IOException {
        return new CountFiles(List.of(write(text)), CountFiles.Keys.USUAL).sweeps();
    }

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("counts.csv"), text);
    }

    private static String row(int shots, int errors, String metadata) {
        return "      " + shots + ",        " + errors + ",         0,   0.125,mwpm,9f7e,\"{"
                + metadata.replace("'", "\"\"") + "}\",\n";
    }
}
