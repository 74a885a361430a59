package nishimori.campaign.decoding.internal.counts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import nishimori.analysis.SizeKind;
import nishimori.analysis.decoding.Sweep;
import nishimori.analysis.decoding.SweepPoint;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelGroupingTest {
    private static final List<Integer> SIZES = List.of(3, 5, 7);

    private final SinterText file = new SinterText();

    @TempDir
    Path folder;

    @Test
    void aQubitCountMayStandForAnotherSizeInEachModel() {
        sweep(SIZES, (d, p) -> "'c':'patch','q':" + d * d);
        sweep(List.of(5, 9, 25), (d, p) -> "'c':'chain','q':" + d);
        assertEquals(Map.of("s c=patch", 9, "s c=chain", 9), points());
        assertEquals(Set.of("q"), file.read(folder, SinterText.USUAL).followingKeys());
    }

    @Test
    void aNumberNamesModelsThoughAQubitCountHasFewerValues() {
        for (int bias = 1; bias <= 6; bias++) {
            int shift = bias % 2;
            String label = "'bias':" + bias;
            sweep(SIZES, (d, p) -> label + ",'q':" + (d + 2 * shift));
        }
        assertEquals(6, points().size());
        assertEquals(9, points().get("s bias=4"));
    }

    @Test
    void eachModelHasItsOwnRuleForTheRounds() {
        sweep(SIZES, (d, p) -> "'c':'capacity','r':1");
        sweep(SIZES, (d, p) -> "'c':'memory','r':" + 3 * d);
        sweep(SIZES, (d, p) -> "'c':'odd','r':" + (2 * d + 1));
        assertEquals(Map.of("s c=capacity", 9, "s c=memory", 9, "s c=odd", 9), points());
    }

    @Test
    void roundsAloneTellAFixedNumberFromMultiplesOfTheSize() {
        sweep(SIZES, (d, p) -> "'r':1");
        sweep(SIZES, (d, p) -> "'r':" + d);
        sweep(SIZES, (d, p) -> "'r':" + 3 * d);
        assertEquals(Map.of("s rounds=1", 9, "s rounds/size=1", 9, "s rounds/size=3", 9), points());
    }

    @Test
    void aSecondRateIsTakenAsAMultipleOfTheNoise() {
        sweep(SIZES, (d, p) -> "'pm':" + p);
        sweep(SIZES, (d, p) -> "'pm':" + 2 * p);
        assertEquals(Map.of("s pm/p=1", 9, "s pm/p=2", 9), points());
    }

    @Test
    void experimentsStayApartThoughTheirSizesDoNotOverlap() {
        sweep(List.of(3, 5), (d, p) -> "'bias':10");
        sweep(List.of(7, 9), (d, p) -> "'bias':100");
        assertEquals(Map.of("s bias=10", 6, "s bias=100", 6), points());
    }

    @Test
    void keysThatOnlyOneModelHasDoNotCutItUp() {
        sweep(SIZES, (d, p) -> "'c':'toric','w':" + d + ",'h':" + 2 * d + ",'k':" + (d == 5 ? 8 : 12));
        sweep(SIZES, (d, p) -> "'c':'planar'");
        assertEquals(Map.of("s c=toric", 9, "s c=planar", 9), points());
    }

    @Test
    void optionsOfDecodersNameDecodersAndNotModels() {
        file.row("bp", "'d':3,'p':0.1,'decoder_params':{'iterations':10,'alpha':1}")
                .row("bp", "'d':3,'p':0.1,'decoder_params':{'iterations':99,'alpha':1}")
                .row("osd", "'d':3,'p':0.1,'decoder_params':{'order':4}");
        assertEquals(
                List.of(List.of("bp(decoder_params.iterations=10)", "bp(decoder_params.iterations=99)", "osd")),
                file.read(folder, SinterText.USUAL).sweeps().stream()
                        .map(Sweep::decoders)
                        .toList());
    }

    @Test
    void anIgnoredSeedAddsItsRowsUp() {
        sweep(SIZES, (d, p) -> "'seed':1");
        sweep(SIZES, (d, p) -> "'seed':2");
        ImportOptions options = new ImportOptions(
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                List.of(),
                List.of("seed", "sead"),
                SizeKind.UNSTATED);
        ImportedCounts counts = file.read(folder, options);
        assertEquals(1, counts.sweeps().size());
        assertEquals(2000, counts.sweeps().get(0).rates().get(0).shots());
        assertEquals(1, counts.warnings().size());
        assertTrue(counts.warnings().get(0).startsWith("--ignore-key sead has no effect"));
    }

    @Test
    void roundsWithoutARuleMakeOneModelOnceTheyAreIgnored() {
        sweep(SIZES, (d, p) -> "'r':" + (d < 7 ? 10 : 20));
        assertEquals(2, points().size());
        ImportOptions options = new ImportOptions(
                Optional.empty(), Optional.empty(), Optional.empty(), List.of(), List.of("r"), SizeKind.UNSTATED);
        ImportedCounts counts = file.read(folder, options);
        assertEquals(List.of(SIZES), counts.sweeps().stream().map(Sweep::sizes).toList());
        assertEquals(List.of(), counts.warnings());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'path':'circuits/d=D,p=P,r=9.stim'",
                "'path':'r=9,d=D,p=P,noise=si1000,nkd=[[72,12,D]],poly=x^3+y.stim'",
                "'path':'C:\\\\runs\\\\d=D\\\\p=P\\\\rounds=9.stim'",
                "'path':'v2/surface_dD_r9_pP.stim.gz'",
                "'path':'surface_d=D_p=P_r=9.stim'",
                "'file':'distance-D-p-P-rounds-9.dem'",
                "'p':P,'circuit':'surface_d_D_r_9'",
                "'code':{'distance':D,'rounds':9},'noise':{'name':'SI1000','p':P}",
                "'D':'D','noise':'uniform','error_rate':P,'r':9.0"
            })
    void theSizeTheNoiseAndTheRoundsAreFoundWhereverPeoplePutThem(String form) {
        file.sweep(SIZES, (d, p) -> form.replaceAll("D(?!':)", d.toString()).replace("P", p.toString()));
        assertEquals(Map.of("s", 9), points());
        assertEquals(
                new SweepPoint(3, 9, 0.01),
                file.read(folder, SinterText.USUAL)
                        .sweeps()
                        .get(0)
                        .rates()
                        .get(0)
                        .point());
    }

    @Test
    void theRestOfAPathTellsModelsApart() {
        file.sweep(SIZES, (d, p) -> "'path':'x/patch_d" + d + "_q" + d * d + "_p" + p + ".stim'");
        file.sweep(SIZES, (d, p) -> "'path':'x/chain_d" + d + "_q" + d + "_p" + p + ".stim'");
        assertEquals(Map.of("s path=x/patch", 9, "s path=x/chain", 9), points());
    }

    private void sweep(List<Integer> sizes, BiFunction<Integer, Double, String> labels) {
        file.sweep(sizes, (d, p) -> "'d':" + d + ",'p':" + p + "," + labels.apply(d, p));
    }

    private Map<String, Integer> points() {
        return file.read(folder, SinterText.USUAL).sweeps().stream()
                .collect(Collectors.toMap(Sweep::model, sweep -> sweep.rates().size()));
    }
}
