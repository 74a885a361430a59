package nishimori.report.decoding;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import nishimori.analysis.Threshold;
import nishimori.analysis.decoding.OptimalThreshold;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Sweep;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.report.Report;
import nishimori.store.Table;
import org.junit.jupiter.api.Test;

class GapToOptimalSectionTest {
    private static final SweepPoint POINT = new SweepPoint(4, 0, 0.05);
    private static final Threshold TEMPERING = Threshold.of("m", "tempering", "binder", 0.1, 0.096, 0.104);

    private final Report report = new Report("test");
    private final IntervalTable.TablesByFile files = new IntervalTable.TablesByFile();

    @Test
    void theTableGivesTheRatioItsIntervalTheExcessAndTheSource() {
        compare(decoder(0.08, 0.0024), 3000, own(TEMPERING));
        // Relative half-widths of 3% and 4% combine to 5%.
        assertTrue(report.summary().contains("0.8 (0.761 to 0.841)"), report.summary());
        assertTrue(report.summary().contains("1.5 (1.46 to 1.55)"), report.summary());
        assertTrue(report.summary().contains("from tempering (binder) in this run"), report.summary());
        assertEquals(List.of(), report.warnings());
        assertEquals("comparison-m", report.figures().get(0).name());
    }

    @Test
    void aThresholdAboveTheOptimumWarnsOnlyBeyondErrors() {
        compare(decoder(0.103, 0.002), 3000, own(TEMPERING));
        assertEquals(List.of(), report.warnings());
        compare(decoder(0.11, 0.002), 3000, own(TEMPERING));
        assertTrue(report.warnings().get(0).contains("seems to beat the optimum: its threshold is 1.1"));
    }

    @Test
    void aFailureRateBelowTheOptimumWarns() {
        compare(decoder(0.08, 0.002), 1800, own(TEMPERING));
        assertTrue(report.warnings().get(0).contains("seems to beat the optimum at L = 4, p = 0.05"));
    }

    @Test
    void aDecoderWithoutAThresholdGetsNoRatio() {
        compare(Threshold.none("m", "d", "scaling", "no crossing"), 3000, own(TEMPERING));
        assertTrue(report.summary().contains("none: no crossing"));
        Table table = files.tables().get("comparison");
        assertEquals(Double.NaN, table.row(0).get(table.columns().indexOf("ratio")));
    }

    @Test
    void theNamedFolderComesFirstAndOtherwiseTheSharperRoute() {
        Threshold sharp = Threshold.of("m", "optimal", "bracket", 0.1, 0.099, 0.101);
        assertEquals(sharp, own(TEMPERING, sharp).reference().orElseThrow().threshold());
        Optimum earlier = new Optimum(OptimalThreshold.among(List.of(TEMPERING), "out/old"), List.of(), "out/old");
        assertEquals(
                "out/old",
                earlier.with(own(sharp).thresholds()).reference().orElseThrow().source());
    }

    private void compare(Threshold decoder, long errors, Optimum optimum) {
        List<Rate> rates = List.of(
                Rate.counted(POINT, "d", 10_000, errors, new Rate.Diagnostics(1, 0, 0, 0, 0)),
                Rate.exact(POINT, "exact", 0.2, 0.5, 1));
        new GapToOptimalSection(new Sweep("m", "p", rates, Map.of()), List.of(decoder), optimum).add(report, files);
    }

    private static Threshold decoder(double value, double halfWidth) {
        return Threshold.of("m", "d", "scaling", value, value - halfWidth, value + halfWidth);
    }

    private static Optimum own(Threshold... rows) {
        return Optimum.UNKNOWN.with(OptimalThreshold.among(List.of(rows), Optimum.THIS_RUN));
    }
}
