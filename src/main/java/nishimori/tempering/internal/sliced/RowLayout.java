package nishimori.tempering.internal.sliced;

import static nishimori.tempering.internal.sliced.Kernel.LANES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.spin.OrderLines;
import nishimori.spin.SpinLattice;

/**
 * The rows of a lattice that comes from a unit cell: the errors, then one row for each line of an order parameter, and
 * last a spare row. A spin toggles the lines that it is part of along with its errors, so reading them needs no work.
 *
 * <p>A spin's list of rows starts with one for each of its cells. The second bit of each cell on which it has a Y comes
 * later, as do its lines. The spare row fills the list up, and counts for nothing.
 */
final class RowLayout implements UpdateOrder.ToggledRows {
    /** Every list starts with room for this many cells, so that {@link TallyKernel#updateSix} finds them in place. */
    static final int LEAST_CELLS = 6;

    private final SpinLattice lattice;
    private final List<OrderLines> lines = new ArrayList<>();
    private final int[] firstLines;
    private final int spare;
    /** By spin of the whole lattice, the rows of its lines. */
    private final int[][] linesOfSpin;
    /** By kind of spin, the length of its list. */
    private final int[] lengths;

    RowLayout(SpinLattice lattice) {
        this.lattice = lattice;
        firstLines = new int[lattice.sectors()];
        linesOfSpin = new int[lattice.sites() * lattice.spinsPerSite()][0];
        int row = UpdateOrder.row(lattice, lattice.cells(), 0);
        for (int sector = 0; sector < lattice.sectors(); sector++) {
            lines.add(lattice.orderLines(sector));
            firstLines[sector] = row;
            for (int[] line : lines.get(sector).spins()) {
                for (int spin : line) {
                    linesOfSpin[spin] = Arrays.copyOf(linesOfSpin[spin], linesOfSpin[spin].length + 1);
                    linesOfSpin[spin][linesOfSpin[spin].length - 1] = row;
                }
                row += LANES;
            }
        }
        spare = row;
        lengths = IntStream.range(0, lattice.spinsPerSite()).map(this::length).toArray();
    }

    @Override
    public int[] of(int spin, int site) {
        int[] rows = new int[lengths[spin]];
        Arrays.fill(rows, spare);
        int[] cells = lattice.toggled(spin, site);
        int next = Math.max(LEAST_CELLS, cells.length);
        for (int place = 0; place < cells.length; place++) {
            int bits = lattice.toggledBits(spin, place);
            rows[place] = UpdateOrder.row(lattice, cells[place], Integer.numberOfTrailingZeros(bits));
            if (bits == 3) {
                rows[next++] = UpdateOrder.row(lattice, cells[place], 1);
            }
        }
        for (int line : linesOfSpin[site * lattice.spinsPerSite() + spin]) {
            rows[next++] = line;
        }
        return rows;
    }

    /** The places at the start of a kind's list that are in use, at some site or other. */
    int used(int spin) {
        int cells = lattice.toggled(spin, 0).length;
        int withY = (int) IntStream.range(0, cells)
                .filter(place -> lattice.toggledBits(spin, place) == 3)
                .count();
        int mostLines = IntStream.range(0, lattice.sites())
                .map(site -> linesOfSpin[site * lattice.spinsPerSite() + spin].length)
                .max()
                .orElseThrow();
        return Math.max(LEAST_CELLS, cells) + withY + mostLines;
    }

    OrderLines lines(int sector) {
        return lines.get(sector);
    }

    int lineRow(int sector, int line) {
        return firstLines[sector] + line * LANES;
    }

    int spare() {
        return spare;
    }

    /** The length of an array that holds all rows. */
    int words() {
        return spare + LANES;
    }

    private int length(int spin) {
        return (used(spin) + 3) / 4 * 4;
    }
}
