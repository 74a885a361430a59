package nishimori.spin;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import nishimori.internal.gf2.BitVector;
import nishimori.internal.gf2.LinearSystem;
import nishimori.model.Model;
import nishimori.model.Models;
import nishimori.testing.CellModels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitCellOrderTest {
    /** The symmetries are found anew here, at sizes beyond or between those that the search examines. */
    @ParameterizedTest
    @CsvSource({
        "triangular, bit-flip, 0, 25, 625, 1",
        "triangular, phase-flip, 0, 5, 50, 1",
        "hexagonal, depolarizing, 1, 5, 25, 1",
        "kagome, bit-flip, 0, 5, 75, 1",
        "colour, bit-flip, 0, 27, 243, 1",
        "colour-488, depolarizing, 1, 6, 36, 1",
        "wen, depolarizing, 1, 6, 18, 1",
        "xzzx, depolarizing, 1, 5, 25, 1",
        "toric-3d, depolarizing, 0, 7, 343, 1",
        "toric-3d, depolarizing, 1, 7, 49, 7",
        "diamond, bit-flip, 0, 3, 54, 1",
        "diamond, phase-flip, 0, 7, 49, 14",
        "cubic-of-eight, phase-flip, 0, 4, 16, 8",
        "square, faulty-depolarizing, 1, 7, 49, 7",
        "colour, faulty, 0, 9, 27, 9"
    })
    void everySymmetryReversesAllLinesOrNoneAndSomeReverseAll(
            String code, String noise, int sector, int size, int count, int length) {
        SpinLattice lattice = CellModels.of(code, noise, 0.05).spinLattice(size);
        int[][] lines = lattice.orderLines(sector).spins();
        assertEquals(count, lines.length);
        assertEquals(length, lines[0].length);
        assertEquals(length > 1, lattice.hasPolyakovLines(sector));
        Set<Set<Long>> effects = new HashSet<>();
        for (BitVector symmetry : symmetries(lattice)) {
            Set<Long> signs = new HashSet<>();
            for (int[] line : lines) {
                signs.add(IntStream.of(line).filter(symmetry::get).count() % 2);
            }
            effects.add(signs);
        }
        assertFalse(effects.contains(Set.of(0L, 1L)));
        assertTrue(effects.contains(Set.of(1L)));
    }

    @ParameterizedTest
    @CsvSource({
        "newman-moore, bit-flip, no order parameter",
        "chains, bit-flip, no order parameter",
        "xzzx, bit-flip, mixes X and Z",
        "two-squares, bit-flip, 2 separate lattices"
    })
    void aCellWithoutAnOrderParameterIsRefusedWithItsReason(String code, String noise, String reason) {
        String message = assertThrows(NoOrderParameterException.class, () -> CellModels.of(code, noise, 0.05))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @ParameterizedTest
    @CsvSource({"colour, 8, '6, 9, 12'", "colour, 2, '3, 6, 9'", "colour-488, 5, '4, 6, 8'"})
    void aSizeThatBreaksTheSublatticesIsToldOfSizesThatDoNot(String code, int size, String sizes) {
        Hamiltonian hamiltonian = CellModels.of(code, "bit-flip", 0.1);
        assertTrue(hamiltonian.sizeProblem(size).orElseThrow().endsWith("such as " + sizes + "."));
        for (String suitable : sizes.split(", ", -1)) {
            assertTrue(hamiltonian.sizeProblem(Integer.parseInt(suitable)).isEmpty());
        }
    }

    @ParameterizedTest
    @CsvSource({"triangular, 0.1, 1", "triangular, 0, 1", "hexagonal, 0.1, 0", "toric-3d, 0.05, 1", "colour, 0.1, 0"})
    void theSectorWithFewerBitsOfSyndromeIsTheWeaker(String code, double p, int weaker) {
        Hamiltonian hamiltonian = CellModels.of(code, "depolarizing", p);
        assertEquals(weaker, hamiltonian.weakerSector());
        assertEquals(code.equals("colour"), hamiltonian.hasTwinSectors());
    }

    @ParameterizedTest
    @CsvSource({"half-checked, true", "triangular, false", "kagome, false", "diamond, false", "colour-488, false"})
    void aMissingCheckIsNoticed(String code, boolean missing) {
        assertEquals(missing, CellModels.of(code, "bit-flip", 0.1).hasLocalLogicals());
    }

    @Test
    void onlyCodesWithTheToricBulkHaveTheToricCodesNoise() {
        for (String code : List.of("toric", "planar", "rotated", "triangular", "colour", "xzzx", "bacon-shor")) {
            Model model = Models.parse("noise = 'depolarizing'\ncode = '" + code + "'");
            assertEquals(
                    Set.of("toric", "planar", "rotated").contains(code),
                    model.noise(0.1).isPresent(),
                    code);
        }
    }

    private static List<BitVector> symmetries(SpinLattice lattice) {
        List<BitVector> columns = new ArrayList<>();
        for (int spin = 0; spin < lattice.sites() * lattice.spinsPerSite(); spin++) {
            int kind = spin % lattice.spinsPerSite();
            int[] cells = lattice.toggled(kind, spin / lattice.spinsPerSite());
            columns.add(BitVector.of(IntStream.range(0, 2 * cells.length)
                    .filter(k -> (lattice.toggledBits(kind, k / 2) >> (k % 2) & 1) != 0)
                    .map(k -> 2 * cells[k / 2] + k % 2)
                    .toArray()));
        }
        return new LinearSystem(2 * lattice.cells(), columns).kernel();
    }
}
