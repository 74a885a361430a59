package nishimori.campaign.decoding.internal.counts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import nishimori.analysis.SizeKind;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Sweep;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.input.InputException;
import nishimori.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportedCountsTest {
    private static final String POINT = "'d':3,'p':0.01";

    private final SinterText file = new SinterText();

    @TempDir
    Path folder;

    @Test
    void rowsWithDifferentIdsAreNotAddedAndTheWarningNamesBoth() {
        file.row(1000, 10, "mwpm", "aaaa", POINT)
                .row(1500, 300, "mwpm", "bbbb", POINT)
                .row(1000, 12, "mwpm", "aaaa", POINT);
        ImportedCounts counts = file.read(folder, SinterText.USUAL);
        assertEquals(List.of(2000L, 22L), shotsAndErrors(counts));
        assertTrue(counts.warnings().get(0).matches(".*s.csv:2 and .*s.csv:3 .* different experiments.*"));
    }

    @Test
    void idsOfTheEarlyFormStillTellTheSameShotsFromMoreShots() {
        String ours = POINT + ",'model':'m','r':1,'variable':'p'";
        file.row(1000, 10, "mwpm", "a".repeat(32), ours)
                .row(3000, 31, "mwpm", "a".repeat(32), ours)
                .row(500, 4, "mwpm", "b".repeat(32), ours);
        ImportedCounts counts = file.read(folder, SinterText.USUAL);
        assertEquals(List.of(3500L, 35L), shotsAndErrors(counts));
        assertTrue(counts.warnings().get(0).contains("ignores the circuit"));

        file.row(4000, 40, "mwpm", "c".repeat(48), ours);
        assertEquals(List.of(4000L, 40L), shotsAndErrors(file.read(folder, SinterText.USUAL)));
    }

    @Test
    void aRowOfAnotherExperimentWithoutASizeIsLeftOutWithAWarning() {
        file.row("mwpm", POINT).row("mwpm", "'c':'injection','d1':3,'p':0.001");
        ImportedCounts counts = file.read(folder, SinterText.USUAL);
        assertEquals(List.of(1000L, 10L), shotsAndErrors(counts));
        assertTrue(counts.warnings().get(0).matches("One row was left out.*s.csv:3.*has no size.*"));
    }

    @Test
    void aPathWithoutNumbersIsRefusedWithARemedyThatWorks() {
        file.row("mwpm", "'path':'memory.stim'");
        assertRefused("files named like d=5,p=0.001.stim", () -> file.read(folder, SinterText.USUAL));
    }

    @Test
    void aNumberThatGoesOnInAFileNameIsNotCutShort() {
        file.row("mwpm", "'path':'d3_p0_001.stim'").row("mwpm", "'path':'d3_p0p001.stim'");
        assertRefused("has no noise strength", () -> file.read(folder, SinterText.USUAL));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    b=X                 | 9
                    B=X p=1e-2          | 3
                    b=X d=3 d=7         | 6
                    decoder=uf          | 1
                    alpha=2             | 1
                    """)
    void whereKeepsRowsThatMeetOneConditionOfEachKey(String where, int rows) {
        assertEquals(
                rows,
                mixed().read(folder, SinterText.choosing(where.split(" ", -1)))
                        .stats()
                        .size());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    b=Y            | no row has b=Y. Give --where one of its values: X, Z, broken.
                    basis=X        | The keys are b, d, decoder, noise.alpha, p.
                    b=X decoder=uf | no row meets all
                    X              | is not of the form KEY=VALUE
                    """)
    void aConditionThatNoRowMeetsIsRefused(String where, String message) {
        assertRefused(message, () -> mixed().read(folder, SinterText.choosing(where.split(" ", -1))));
    }

    @Test
    void aPlainTableIsReadByItsColumns() throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), """
                code;Distance;p;shots;first_fail;final_fail;width;group
                colour;9;0,08;1000;60;58;64;d=9
                colour;13;0,08;1000;50;47;64;d=13
                colour;13;0,08;1000;45;41;128;d=13
                Total;35;0,24;3000;155;146;64;
                """);
        assertRefused(
                "--errors-column: one of first_fail, final_fail.",
                () -> new ImportedCounts(List.of(table), SinterText.USUAL));
        assertRefused("t.csv:4: this row repeats", () -> new ImportedCounts(List.of(table), errorsIn("final_fail")));
        List<Sweep> sweeps = new ImportedCounts(List.of(table), errorsIn("final_fail", "width=64")).sweeps();
        assertEquals(1, sweeps.size());
        assertEquals(new SweepPoint(13, 0, 0.08), sweeps.get(0).rates().get(1).point());
        assertEquals(
                List.of(58L, 47L),
                sweeps.get(0).rates().stream().map(Rate::errors).toList());
    }

    @Test
    void countsBeyondTheMemoryAreRefusedWithARemedy() {
        for (int seed = 0; seed < 1000; seed++) {
            file.row("mwpm", POINT + ",'seed':" + seed);
        }
        List<Path> files = List.of(file.write(folder.resolve("s.csv")));
        assertRefused("sinter combine", () -> new ImportedCounts(files, SinterText.USUAL, 500_000));
        assertRefused("different points", () -> new ImportedCounts(files, SinterText.USUAL, 2_000_000));
        assertRefused("--ignore-key", () -> new ImportedCounts(files, SinterText.USUAL));
    }

    @Test
    void theFamiliesOfThePublishedChromobiusCountsAreItsCircuits() {
        ImportedCounts counts =
                new ImportedCounts(List.of(Reference.path("../public/chromobius/stats.csv")), SinterText.USUAL);
        assertEquals(List.of(), counts.warnings());
        assertEquals(17, counts.sweeps().size());
        assertEquals(
                17,
                counts.sweeps().stream()
                        .map(sweep -> sweep.model().split(" ", -1)[1])
                        .distinct()
                        .count());
        assertEquals(
                634,
                counts.sweeps().stream().mapToInt(sweep -> sweep.rates().size()).sum());
    }

    private SinterText mixed() {
        return file.sweep(List.of(3, 5, 7), (d, p) -> "'b':'X','d':" + d + ",'p':" + p)
                .row("uf", "'b':'Z','noise':{'alpha':2.0}," + POINT)
                .row("mwpm", "'b':'broken','d':'?','p':0.1");
    }

    private static ImportOptions errorsIn(String column, String... where) {
        return new ImportOptions(
                Optional.empty(), Optional.empty(), Optional.of(column), List.of(where), List.of(), SizeKind.UNSTATED);
    }

    private static List<Long> shotsAndErrors(ImportedCounts counts) {
        assertEquals(1, counts.stats().size());
        Rate rate = counts.sweeps().get(0).rates().get(0);
        return List.of(rate.shots(), rate.errors());
    }

    private static void assertRefused(String expected, Executable reading) {
        String message = assertThrows(InputException.class, reading).getMessage();
        assertTrue(message != null && message.contains(expected), message);
    }
}
