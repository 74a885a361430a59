package nishimori.tempering.internal.sliced;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.spin.Lattice;
import nishimori.spin.SpinLattice;

/**
 * The order in which spins are visited: in batches of one kind of spin that share no cell, a tile of sites at a time.
 *
 * <p>Tiles line up in tracks, along the time direction where there is one. Several passes go down a track together,
 * each a tile behind the last, so that a lattice too large for the cache is fetched once for all of them. Every spin
 * still gets one attempt per pass.
 */
final class UpdateOrder {
    private static final int TILE_SITES = 256;

    /**
     * A batch of the spins of one kind. The first four rows of each are listed in {@link #rows} from one index to another.
     * Where spins have more, their next four follow in the same way, and so on.
     */
    record Step(int spin, int from, int to) {}

    /** The rows that a spin toggles. Their number is a multiple of four, and the same at every site. */
    interface ToggledRows {
        int[] of(int spin, int site);
    }

    private final SpinLattice lattice;
    private final ToggledRows toggledRows;
    private final int[] rows;
    private final int[] coloursAtCell;
    private final List<List<List<Step>>> tracks = new ArrayList<>();
    private int filled;

    UpdateOrder(SpinLattice lattice, ToggledRows toggledRows) {
        this.lattice = lattice;
        this.toggledRows = toggledRows;
        int rowsPerSite = IntStream.range(0, lattice.spinsPerSite())
                .map(spin -> toggledRows.of(spin, 0).length)
                .sum();
        rows = new int[Math.multiplyExact(lattice.sites(), rowsPerSite)];
        coloursAtCell = new int[lattice.cells()];
        int size = lattice.size();
        int area = size * size;
        int tile = Math.max(1, TILE_SITES / size / 2) * 2 * size;
        if (lattice.dimensions() == 3 && area > tile) {
            for (int first = 0; first < area; first += tile) {
                tracks.add(track(first, Math.min(tile, area - first), area));
            }
        } else {
            tracks.add(track(0, tile, tile));
        }
    }

    /** Each spin of the toric code toggles one bit of four cells, and nothing else. */
    static UpdateOrder toric(Lattice lattice) {
        return new UpdateOrder(lattice, (spin, site) -> {
            int sector = Integer.numberOfTrailingZeros(lattice.toggledBits(spin, 0));
            int[] rows = lattice.toggled(spin, site);
            Arrays.setAll(rows, place -> row(lattice, rows[place], sector));
            return rows;
        });
    }

    /** The index of the row that holds one sector's bit of a cell. */
    static int row(SpinLattice lattice, int cell, int sector) {
        return Kernel.ORIGIN + (cell * lattice.sectors() + sector) * Kernel.LANES;
    }

    /** The rows that each spin toggles, as {@link Step} lays them out. Do not change the array. */
    int[] rows() {
        return rows;
    }

    /** The steps of this many passes. */
    Step[] steps(int passes) {
        List<Step> steps = new ArrayList<>();
        for (List<List<Step>> track : tracks) {
            for (int front = 0; front < track.size() + passes - 1; front++) {
                for (int tile = Math.min(front, track.size() - 1); tile >= Math.max(0, front - passes + 1); tile--) {
                    steps.addAll(track.get(tile));
                }
            }
        }
        return steps.toArray(new Step[0]);
    }

    private List<List<Step>> track(int firstSite, int tileSites, int stride) {
        List<List<Step>> tiles = new ArrayList<>();
        for (int first = firstSite; first < lattice.sites(); first += stride) {
            List<Step> steps = new ArrayList<>();
            for (int spin = 0; spin < lattice.spinsPerSite(); spin++) {
                for (List<Integer> colour : colour(spin, first, Math.min(first + tileSites, lattice.sites()))) {
                    append(spin, colour, steps);
                }
            }
            tiles.add(steps);
        }
        return tiles;
    }

    // First fit gives the checkerboard at even sizes, and a few more colours along the seams at odd ones.
    private List<List<Integer>> colour(int spin, int fromSite, int toSite) {
        List<List<Integer>> colours = new ArrayList<>();
        List<int[]> marked = new ArrayList<>();
        for (int site = fromSite; site < toSite; site++) {
            int[] cells = lattice.toggled(spin, site);
            int taken = 0;
            for (int cell : cells) {
                taken |= coloursAtCell[cell];
            }
            // A spin that meets all 32 colours, as only one of a very heavy check can, is a batch by itself.
            int colour = taken == -1 ? colours.size() : Integer.numberOfTrailingZeros(~taken);
            if (colour == colours.size()) {
                colours.add(new ArrayList<>());
            }
            colours.get(colour).add(site);
            marked.add(cells);
            for (int cell : cells) {
                coloursAtCell[cell] |= Integer.lowestOneBit(~taken);
            }
        }
        for (int[] cells : marked) {
            for (int cell : cells) {
                coloursAtCell[cell] = 0;
            }
        }
        return colours;
    }

    private void append(int spin, List<Integer> colour, List<Step> steps) {
        int parts = (colour.size() + SpinBatch.MOST_SPINS - 1) / SpinBatch.MOST_SPINS;
        for (int part = 0; part < parts; part++) {
            List<int[]> batch =
                    colour.subList(part * colour.size() / parts, (part + 1) * colour.size() / parts).stream()
                            .map(site -> toggledRows.of(spin, site))
                            .toList();
            steps.add(new Step(spin, filled, filled + 4 * batch.size()));
            for (int first = 0; first < batch.get(0).length; first += 4) {
                for (int[] toggled : batch) {
                    System.arraycopy(toggled, first, rows, filled, 4);
                    filled += 4;
                }
            }
        }
    }
}
