package nishimori.spin;

import java.util.ArrayList;
import java.util.List;

/**
 * The periodic L×L lattice of a planar model, or the L×L×L one of a gauge model.
 *
 * <p>The labels are those of Eq. B2 in arXiv:2412.14004. In each sector, the Polyakov spin at (i, j) meets the one at
 * (i, j + 1) across one qubit, and the one at (i + 1, j) across another. The second sector's lattice is the first
 * one's dual, displaced by (−½, −½). Eq. B3 prints the two shifts of this displacement interchanged.
 *
 * @param gauge whether measurements are noisy, which adds the time direction
 * @param sectors 2 where X and Z errors are both kept, and otherwise 1
 */
public record Lattice(int size, boolean gauge, int sectors) implements SpinLattice {
    /** The spins of one sector at a site: a stabilizer, and the loop in time through each of its two qubits. */
    public enum Generator {
        STABILIZER,
        LOOP_X,
        LOOP_Y
    }

    /** One of the spins at each site. */
    public record Spin(int sector, Generator generator) {}

    private static final List<Generator> GENERATORS = List.of(Generator.values());

    public Lattice {
        if (size < 2 || sectors < 1 || sectors > 2) {
            throw new IllegalArgumentException(
                    "A lattice has a size of at least 2 and 1 or 2 sectors, not " + size + " and " + sectors + ".");
        }
    }

    /** The number of rounds. */
    public int layers() {
        return gauge ? size : 1;
    }

    /** The number of sites in one round, which is that of the Polyakov lines. */
    public int area() {
        return size * size;
    }

    @Override
    public int dimensions() {
        return gauge ? 3 : 2;
    }

    @Override
    public int sites() {
        return Math.multiplyExact(area(), layers());
    }

    @Override
    public int cellsPerSite() {
        return gauge ? 3 : 2;
    }

    @Override
    public int cells() {
        return Math.multiplyExact(sites(), cellsPerSite());
    }

    /** The 1, 2, 3 or 6 spins of a site. */
    public List<Spin> spins() {
        List<Spin> spins = new ArrayList<>();
        for (int sector = 0; sector < sectors; sector++) {
            spins.add(new Spin(sector, Generator.STABILIZER));
            if (gauge) {
                spins.add(new Spin(sector, Generator.LOOP_X));
                spins.add(new Spin(sector, Generator.LOOP_Y));
            }
        }
        return spins;
    }

    public int site(int i, int j, int t) {
        return Math.floorMod(i, size) + size * (Math.floorMod(j, size) + size * Math.floorMod(t, layers()));
    }

    public int cell(Cell kind, int site) {
        return site * cellsPerSite() + kind.index();
    }

    @Override
    public Cell kindOf(int cell) {
        return switch (cell % cellsPerSite()) {
            case 0 -> Cell.H;
            case 1 -> Cell.V;
            default -> Cell.MEASUREMENTS;
        };
    }

    /** The qubit between a sector's stabilizers at (i, j) and (i + 1, j). */
    public int bondX(int sector, int i, int j, int t) {
        return sector == 0 ? cell(Cell.V, site(i, j, t)) : cell(Cell.H, site(i, j - 1, t));
    }

    /** The qubit between a sector's stabilizers at (i, j) and (i, j + 1). */
    public int bondY(int sector, int i, int j, int t) {
        return sector == 0 ? cell(Cell.H, site(i, j, t)) : cell(Cell.V, site(i - 1, j, t));
    }

    /** The four cells that a spin toggles in its sector. The first two are of one kind, and so are the last two. */
    public int[] toggled(Spin spin, int site) {
        int s = spin.sector();
        int i = site % size;
        int j = site / size % size;
        int t = site / area();
        return switch (spin.generator()) {
            case STABILIZER ->
                new int[] {bondY(s, i, j, t), bondY(s, i, j - 1, t), bondX(s, i, j, t), bondX(s, i - 1, j, t)};
            case LOOP_X -> new int[] {bondX(s, i, j, t), bondX(s, i, j, t - 1), check(i, j, t), check(i, j - 1, t)};
            case LOOP_Y -> new int[] {bondY(s, i, j, t), bondY(s, i, j, t - 1), check(i, j, t), check(i - 1, j, t)};
        };
    }

    @Override
    public int spinsPerSite() {
        return sectors * spinsPerSector();
    }

    @Override
    public int[] toggled(int spin, int site) {
        return toggled(new Spin(spin / spinsPerSector(), GENERATORS.get(spin % spinsPerSector())), site);
    }

    @Override
    public int toggledBits(int spin, int place) {
        return 1 << (spin / spinsPerSector());
    }

    @Override
    public boolean hasPolyakovLines(int sector) {
        return gauge;
    }

    @Override
    public OrderLines orderLines(int sector) {
        int[][] lines = new int[area()][layers()];
        int[][] positions = new int[2][area()];
        for (int line = 0; line < area(); line++) {
            for (int t = 0; t < layers(); t++) {
                lines[line][t] = (line + t * area()) * spinsPerSite() + sector * spinsPerSector();
            }
            positions[0][line] = line % size;
            positions[1][line] = line / size;
        }
        return new OrderLines(lines, positions);
    }

    @Override
    public boolean isTerm(int sector, int cell, int bit) {
        return bit == sector;
    }

    private int spinsPerSector() {
        return gauge ? GENERATORS.size() : 1;
    }

    private int check(int i, int j, int t) {
        return cell(Cell.MEASUREMENTS, site(i, j, t));
    }
}
