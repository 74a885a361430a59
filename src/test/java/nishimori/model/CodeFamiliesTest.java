package nishimori.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.input.InputException;
import nishimori.optimal.ExactOptimum;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodeFamiliesTest {
    private static final String TORIC_CELL =
            "{ checks = ['X h(0,0) h(-1,0) v(0,0) v(0,-1)', 'Z h(0,0) h(0,1) v(0,0) v(1,0)'] }";

    /** A distance of 0 is one that is too large to search for. */
    @ParameterizedTest
    @CsvSource({
        "colour, 3, 7, 1, 3, 3",
        "color, 5, 19, 1, 5, 5",
        "colour, 7, 37, 1, 7, 7",
        "colour, 21, 331, 1, 0, 0",
        "colour-488, 3, 7, 1, 3, 3",
        "colour-488, 5, 17, 1, 5, 5",
        "colour-488, 7, 31, 1, 7, 7",
        "colour-488, 9, 49, 1, 0, 0",
        "colour-488, 23, 287, 1, 0, 0",
        "xzzx, 4, 16, 1, 4, 4",
        "xzzx, 5, 25, 1, 5, 5",
        "triangular, 3, 27, 2, 6, 3",
        "hexagonal, 4, 48, 2, 4, 8",
        "toric-3d, 2, 24, 3, 4, 2",
        "toric-3d, 3, 81, 3, 9, 3",
        "bacon-shor, 4, 16, 1, 4, 4",
        "bivariate-bicycle, 72, 72, 12, 6, 6",
        "bivariate-bicycle, 90, 90, 8, 0, 0",
        "bivariate-bicycle, 108, 108, 8, 0, 0",
        "bivariate-bicycle, 144, 144, 12, 0, 0",
        "bivariate-bicycle, 288, 288, 12, 0, 0"
    })
    void eachFamilyHasItsKnownParameters(String code, int size, int n, int k, int bitFlips, int phaseFlips) {
        Model model = model("'" + code + "'", "bit-flip");
        FaultModel faults = model.faults(size, 0, 0.1);
        assertEquals(new CodeParameters(n, k), model.codeParameters(size).orElseThrow());
        assertEquals(List.of(n, k), List.of(faults.sites(), faults.observables()));
        if (bitFlips > 0) {
            assertEquals(bitFlips, distance(faults));
            assertEquals(
                    phaseFlips, distance(model("'" + code + "'", "phase-flip").faults(size, 0, 0.1)));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"'bit-flip'", "'biased'\nbias = 3", "'pauli'\nx = 'p'\nv = { x = '0.3p', y = 'p' }"})
    void theToricCodeAsAUnitCellHasTheExactRateOfTheBuiltInOne(String noise) {
        assertEquals(
                rate(Models.parse("noise = " + noise), 3, 0),
                rate(Models.parse("code = " + TORIC_CELL + "\nnoise = " + noise), 3, 0),
                1e-12);
    }

    @Test
    void soHasItWithFaultyMeasurements() {
        assertEquals(rate(Models.builtIn("rpgm"), 2, 2), rate(model(TORIC_CELL, "phenomenological"), 2, 2), 1e-12);
    }

    @Test
    void xzzxIsTheRotatedCodeUnderDepolarizingNoiseAndARepetitionCodeUnderPhaseFlips() {
        assertEquals(
                rate(model("'rotated'", "depolarizing"), 3, 0), rate(model("'xzzx'", "depolarizing"), 3, 0), 1e-12);
        assertEquals(majorityFails(3, 0.1), rate(model("'xzzx'", "phase-flip"), 3, 0), 1e-12);
    }

    @Test
    void baconShorIsARepetitionCodeOfTheParitiesOfItsRows() {
        double oddRow = (1 - Math.pow(0.8, 5)) / 2;
        assertEquals(majorityFails(5, oddRow), rate(model("'bacon-shor'", "bit-flip"), 5, 0), 1e-12);
        String cell = "{ checks = ['X q(0,0) q(1,0)', 'Z q(0,0) q(0,1)'], subsystem = true }";
        assertEquals(majorityFails(5, oddRow), rate(model(cell, "bit-flip"), 5, 0), 1e-12);
    }

    @Test
    void onesOwnPolynomialsGiveThePublishedCodeAndSurviveTheirDefinition() {
        Model own = model("{ a = 'x**3 + y + y^2', b = 'Y^3 + x + x2', l = [6, 12], m = [6, 6] }", "bit-flip");
        FaultModel published = model("'bivariate-bicycle'", "bit-flip").faults(144, 0, 0.1);
        assertEquals(
                symptoms(published), symptoms(Models.parse(own.definition()).faults(144, 0, 0.1)));
        assertEquals(own.identity(72, 0.1), Models.parse(own.definition()).identity(72, 0.1));
        assertTrue(own.sizeIsLabel());
        assertFalse(Models.builtIn("colour").sizeIsLabel());
    }

    @Test
    void aCellsIdentityFollowsItsChecksAndNotTheirSpelling() {
        Model cell = model("{ checks = ['Z q(0) q(1)'] }", "bit-flip");
        assertEquals(
                cell.identity(),
                model("{ checks = ['z q( 0 ), Z q(+1)'] }", "bit-flip").identity());
        assertEquals(cell.identity(), Models.parse(cell.definition()).identity());
        assertNotEquals(
                cell.identity(),
                model("{ checks = ['Z q(0) q(2)'] }", "bit-flip").identity());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'colour' | 4 | is even. Give 3 or 5
            'bivariate-bicycle' | 12 | Use one of: 72, 90, 108, 144, 288
            'toric-3d' | 9000 | the limit is 20000
            'hx.mtx' | 3 | For a file, write
            {} | 3 | describes no code
            { checks = ['X a(0,0) a(-1,0) a(0,-1) b(-1,0) b(0,-1) b(-1,-1)', 'Z a(0,0) a(-1,0) a(0,-1) b(-1,0) b(0,-1) b(-1,-1)'] } | 4 | Sizes that have one: 3, 6, 9, 12
            { checks = ['X q(0) q(1)', 'Z q(0)'] } | 3 | is check 2, and does not commute with check 1 of the cell at (0)
            { checks = ['q(0) q(1)'] } | 3 | has no Pauli letter before q
            { checks = ['Z q(0) q(1,0)'] } | 3 | one number for each direction
            { checks = ['Z q(0) q(0)'] } | 3 | names q(0) twice
            { checks = ['Z q(0) q(0.5)'] } | 3 | whole numbers of cells
            { checks = ['Z q(0) q(1'] } | 3 | no Pauli letter and has no offset
            { a = 'x + z', b = 'y', l = 3, m = 3 } | 18 | is not a polynomial
            { a = 'x', b = 'y', l = 3, m = 3 } | 18 | has no logical qubit
            """)
    void aMistakeIsRefusedWithItsRemedy(String code, int size, String message) {
        String refusal = assertThrows(
                        InputException.class, () -> model(code, "bit-flip").faults(size, 0, 0.1))
                .getMessage();
        assertTrue(refusal.contains(message), refusal);
    }

    static Model model(String code, String noise) {
        return Models.parse("code = " + code + "\nnoise = '" + noise + "'");
    }

    /** The exact optimal failure rate at p = 0.1. */
    static double rate(Model model, int size, int rounds) {
        return ExactOptimum.of(model.faults(size, rounds, 0.1)).rates().failure();
    }

    static double majorityFails(int bits, double p) {
        return IntStream.range(0, 1 << bits)
                .map(Integer::bitCount)
                .filter(flips -> 2 * flips > bits)
                .mapToDouble(flips -> Math.pow(p, flips) * Math.pow(1 - p, bits - flips))
                .sum();
    }

    /** The fewest faults that flip an observable and no detector, by a search that always mends the first detector. */
    static int distance(FaultModel model) {
        List<Symptom> faults = symptoms(model);
        List<List<Integer>> atDetector = new ArrayList<>();
        IntStream.range(0, model.detectors()).forEach(detector -> atDetector.add(new ArrayList<>()));
        for (int fault = 0; fault < faults.size(); fault++) {
            for (int detector : faults.get(fault).detectors()) {
                atDetector.get(detector).add(fault);
            }
        }
        int most = faults.stream().mapToInt(Symptom::detectorCount).max().orElseThrow();
        LogicalSearch search = new LogicalSearch(faults, atDetector, most);
        return IntStream.rangeClosed(1, faults.size())
                .filter(weight -> IntStream.range(0, faults.size())
                        .anyMatch(first -> search.completes(faults.get(first), first, weight - 1)))
                .findFirst()
                .orElseThrow();
    }

    private record LogicalSearch(List<Symptom> faults, List<List<Integer>> atDetector, int mostDetectors) {
        boolean completes(Symptom sum, int first, int left) {
            if (sum.detectorCount() == 0) {
                return sum.observableCount() > 0;
            }
            return sum.detectorCount() <= left * mostDetectors
                    && atDetector.get(sum.detector(0)).stream()
                            .anyMatch(fault -> fault > first && completes(sum.xor(faults.get(fault)), first, left - 1));
        }
    }

    private static List<Symptom> symptoms(FaultModel model) {
        return IntStream.range(0, model.faults())
                .mapToObj(fault -> model.fault(fault).symptom())
                .toList();
    }
}
