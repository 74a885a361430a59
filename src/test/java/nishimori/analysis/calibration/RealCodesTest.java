package nishimori.analysis.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import nishimori.analysis.Curve;
import nishimori.analysis.Curve.Point;
import nishimori.analysis.Curve.Trend;
import nishimori.analysis.Threshold;
import nishimori.analysis.ThresholdAnalysis;
import nishimori.input.CsvTable;
import nishimori.random.Seed;
import nishimori.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Curves of real codes, exact or as others have published them. Nothing here is random. */
class RealCodesTest {
    /** The optimal threshold of the hexagonal colour code under bit flips, from arXiv:0902.4845. */
    private static final double COLOUR = 0.109;

    @ParameterizedTest
    @ValueSource(strings = {"3 5 7 9 11 13 15", "3 5 7", "11 13 15", "5 9 17 33"})
    void theBaconShorCodeDriftsWithSize(String sizes) {
        KnownFamily.FailureRate rate = KnownFamily.BACON_SHOR.member(0);
        double[] grid = {0.005, 0.01, 0.015, 0.025, 0.04, 0.05, 0.1, 0.15};
        List<Curve> curves = Arrays.stream(sizes.split(" "))
                .map(Integer::valueOf)
                .map(size -> new Curve(
                        size,
                        Arrays.stream(grid)
                                .mapToObj(p -> Point.exact(p, rate.at(size, p)))
                                .toList()))
                .toList();
        for (Threshold row : analyse(curves).rows()) {
            assertEquals("drifts with size", row.status());
        }
    }

    /** Its crossing falls from 10.7% to 10.1% over these sizes, and only turns back up beyond them. */
    @Test
    void theSmallColourCodesIntervalHoldsTheKnownValueAndItsOwnEstimateWellInside() {
        Threshold found = analyse(List.of(
                        colour(3, 0.0739239333, 0.1014465662, 0.1406055337, 0.1909963010, 0.2500832081),
                        colour(5, 0.0569028740, 0.0889336206, 0.1388835000, 0.2066717736, 0.2857837132),
                        colour(7, 0.0455302819, 0.0810216140, 0.1412776310, 0.2258141897, 0.3212354599)))
                .estimate();
        assertTrue(found.interval().contains(COLOUR), found.toString());
        double margin = Math.min(found.value() - found.low(), found.high() - found.value());
        assertTrue(margin > found.interval().halfWidth() / 2, found.toString());
    }

    @Test
    void largerColourCodesGiveTheKnownValueMoreSharply() {
        Map<Integer, List<Point>> points = new TreeMap<>();
        for (CsvTable.Row row : published("frontier/fig_color_threshold_fer.csv")) {
            add(points, (int) row.get("distance").number(), row.get("p").number(), row, "final_fail_total");
        }
        Threshold found = analyse(points).estimate();
        assertTrue(found.interval().contains(COLOUR) && found.interval().halfWidth() < 0.007, found.toString());
    }

    /** The last two numbers are the points of the grid between which the largest sizes change order, or saturate. */
    @ParameterizedTest
    @CsvSource({
        "midout_color_code_X, 0.003, 0.005",
        "midout_color_code_Z, 0.003, 0.005",
        "superdense_color_code_X, 0.003, 0.005",
        "superdense_color_code_Z, 0.003, 0.005",
        "transit_color_code, 0.08, 0.1"
    })
    void everyFamilyOfChromobiusThatCrossesHasAThreshold(String family, double from, double to) {
        Pattern metadata = Pattern.compile("\"c\":\"" + family + "\",\"d\":(\\d+),.*\"p\":([0-9.e-]+)");
        Map<Integer, List<Point>> points = new TreeMap<>();
        for (CsvTable.Row row : published("chromobius/stats.csv")) {
            Matcher found = metadata.matcher(row.get("json_metadata").text());
            if (found.find()) {
                add(points, Integer.parseInt(found.group(1)), Double.parseDouble(found.group(2)), row, "errors");
            }
        }
        Threshold found = analyse(points).estimate();
        assertTrue(from < found.value() && found.value() < to, found.toString());
    }

    private static List<CsvTable.Row> published(String name) {
        Path file = Path.of("..", "shared", "public", name);
        Reference.require(Files.exists(file), "the public counts " + file);
        return CsvTable.read(file, "shots").rows();
    }

    private static void add(Map<Integer, List<Point>> points, int size, double p, CsvTable.Row row, String errors) {
        points.computeIfAbsent(size, unused -> new ArrayList<>())
                .add(Point.counted(
                        p, row.get(errors).number(), (long) row.get("shots").number()));
    }

    private static Curve colour(int size, double... rates) {
        double[] grid = {0.07, 0.085, 0.105, 0.13, 0.16};
        return new Curve(
                size,
                IntStream.range(0, grid.length)
                        .mapToObj(i -> Point.exact(grid[i], rates[i]))
                        .toList());
    }

    private static ThresholdAnalysis analyse(Map<Integer, List<Point>> points) {
        return analyse(points.entrySet().stream()
                .map(size -> new Curve(size.getKey(), size.getValue()))
                .toList());
    }

    private static ThresholdAnalysis analyse(List<Curve> curves) {
        return new ThresholdAnalysis("m", "d", curves, Trend.RISING, Seed.of(1));
    }
}
