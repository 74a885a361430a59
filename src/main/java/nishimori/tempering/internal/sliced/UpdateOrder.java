package nishimori.tempering.internal.sliced;

import java.util.ArrayList;
import java.util.List;
import nishimori.spin.Lattice;

/**
 * The order in which spins are visited: in batches of one kind of spin that share no cell, a tile of sites at a time.
 *
 * <p>Tiles line up in tracks, along the time direction where there is one. Several passes go down a track together,
 * each a tile behind the last, so that a lattice too large for the cache is fetched once for all of them. Every spin
 * still gets one attempt per pass.
 */
final class UpdateOrder {
    private static final int TILE_SITES = 256;

    /** A batch of the spins of one kind, whose rows are listed in {@link #rows} from one index to another. */
    record Step(int spin, int from, int to) {}

    private final Lattice lattice;
    private final int[] rows;
    private final int[] coloursAtCell;
    private final List<List<List<Step>>> tracks = new ArrayList<>();
    private int filled;

    UpdateOrder(Lattice lattice) {
        this.lattice = lattice;
        rows = new int[4 * lattice.sites() * lattice.spins().size()];
        coloursAtCell = new int[lattice.cells()];
        int size = lattice.size();
        int area = lattice.area();
        int tile = Math.max(1, TILE_SITES / size / 2) * 2 * size;
        if (lattice.gauge() && area > tile) {
            for (int first = 0; first < area; first += tile) {
                tracks.add(track(first, Math.min(tile, area - first), area));
            }
        } else {
            tracks.add(track(0, tile, tile));
        }
    }

    /** The index of the row that holds one sector's bit of a cell. */
    static int row(Lattice lattice, int cell, int sector) {
        return Kernel.ORIGIN + (cell * lattice.sectors() + sector) * Kernel.LANES;
    }

    /** The rows that each spin toggles, four to a spin. Do not change the array. */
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
            for (int spin = 0; spin < lattice.spins().size(); spin++) {
                for (List<int[]> colour : colour(spin, first, Math.min(first + tileSites, lattice.sites()))) {
                    append(spin, colour, steps);
                }
            }
            tiles.add(steps);
        }
        return tiles;
    }

    // First fit gives the checkerboard at even sizes, and a few more colours along the seams at odd ones.
    private List<List<int[]>> colour(int spin, int fromSite, int toSite) {
        Lattice.Spin kind = lattice.spins().get(spin);
        List<List<int[]>> colours = new ArrayList<>();
        for (int site = fromSite; site < toSite; site++) {
            int[] cells = lattice.toggled(kind, site);
            int taken = 0;
            for (int cell : cells) {
                taken |= coloursAtCell[cell];
            }
            int colour = Integer.numberOfTrailingZeros(~taken);
            if (colour == colours.size()) {
                colours.add(new ArrayList<>());
            }
            colours.get(colour).add(cells);
            for (int cell : cells) {
                coloursAtCell[cell] |= 1 << colour;
            }
        }
        for (List<int[]> colour : colours) {
            for (int[] cells : colour) {
                for (int cell : cells) {
                    coloursAtCell[cell] = 0;
                }
            }
        }
        return colours;
    }

    private void append(int spin, List<int[]> colour, List<Step> steps) {
        int sector = lattice.spins().get(spin).sector();
        int parts = (colour.size() + SpinBatch.MOST_SPINS - 1) / SpinBatch.MOST_SPINS;
        for (int part = 0; part < parts; part++) {
            int from = filled;
            for (int[] cells : colour.subList(part * colour.size() / parts, (part + 1) * colour.size() / parts)) {
                for (int cell : cells) {
                    rows[filled++] = row(lattice, cell, sector);
                }
            }
            steps.add(new Step(spin, from, filled));
        }
    }
}
