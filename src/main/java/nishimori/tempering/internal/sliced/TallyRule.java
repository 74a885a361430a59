package nishimori.tempering.internal.sliced;

import static nishimori.tempering.internal.sliced.Kernel.LANES;
import static nishimori.tempering.internal.sliced.Kernel.ORIGIN;
import static nishimori.tempering.internal.sliced.TallyKernel.ALLOWANCE;
import static nishimori.tempering.internal.sliced.TallyKernel.GOAL;
import static nishimori.tempering.internal.sliced.TallyKernel.RUNGS;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import nishimori.spin.Cell;
import nishimori.spin.Hamiltonian;
import nishimori.spin.SpinLattice;
import nishimori.tempering.internal.sliced.TallyKernel.TalliedCell;

/**
 * The flips of a spin with any number of terms. Where the terms have one strength, the cost of a flip follows from a
 * count of those that gain. The random number says how many must, and this is exactly the Metropolis rule.
 *
 * <p>Terms of several strengths are cut into layers: all of them at the least strength, then the stronger ones with the
 * step to the next strength, and so on. A flip must pass a Metropolis test in each layer, with a random number for each.
 * The costs of the layers add up to the whole, and each changes sign when the flip is undone, so detailed balance holds.
 * This accepts somewhat less often than one test would.
 */
final class TallyRule implements SpinRule {
    /** Strengths that differ by less are equal but for rounding. */
    private static final double SAME = 1e-9;

    /** What setting a cell's bit costs where its other bit is clear, and where it is set. */
    private record TermToggle(int place, int bits, int partner, double clear, double set) {
        boolean reaches(double strength) {
            return Math.max(Math.abs(clear), Math.abs(set)) >= strength - SAME;
        }

        TalliedCell atStrength(double strength) {
            boolean clearCounts = Math.abs(clear) >= strength - SAME;
            boolean setCounts = Math.abs(set) >= strength - SAME;
            boolean clearInverts = clearCounts ? clear < 0 : set < 0;
            boolean setInverts = setCounts ? set < 0 : clear < 0;
            return new TalliedCell(
                    place,
                    partner,
                    mask(bits == 3),
                    mask(clearInverts),
                    mask(clearInverts != setInverts),
                    mask(!clearCounts),
                    mask(clearCounts != setCounts));
        }
    }

    /** Cells that each cost or gain the same, or are left out. */
    private static final class Layer {
        final TalliedCell[] cells;
        final double strength;
        /** Bare cells are tallied as 0 or 1, and any others as 0, 1 or 2. */
        final boolean bare;
        /** The least tally at which a flip costs nothing. */
        final int free;
        /** Its first row of thresholds. There is one for each tally below {@link #free}, in whole calls, and one more. */
        final int row;

        Layer(List<TalliedCell> cells, double strength, int row) {
            this.cells = cells.toArray(new TalliedCell[0]);
            this.strength = strength;
            this.row = row;
            bare = cells.stream().allMatch(TalliedCell::isBare);
            free = bare ? (cells.size() + 1) / 2 : cells.size();
        }

        double cost(int tally) {
            return strength * Math.max(0, cells.length - (bare ? 2 : 1) * tally);
        }

        int lastRow() {
            return row + (free + RUNGS - 1) / RUNGS * RUNGS * LANES;
        }
    }

    private final Layer[] layers;
    private final int words;
    private final int fours;
    private final int spare;
    private final boolean atMostSix;

    TallyRule(Hamiltonian hamiltonian, SpinLattice lattice, RowLayout layout, int spin) {
        List<TermToggle> toggles = toggles(hamiltonian, lattice, spin);
        TreeSet<Double> strengths = new TreeSet<>();
        toggles.forEach(toggle -> strengths.addAll(List.of(Math.abs(toggle.clear), Math.abs(toggle.set))));
        List<Layer> found = new ArrayList<>();
        // The first rows are those of updateSix.
        int row = ORIGIN + 4 * LANES;
        double below = 0;
        for (double strength : strengths) {
            if (strength > below + SAME) {
                List<TalliedCell> cells = toggles.stream()
                        .filter(toggle -> toggle.reaches(strength))
                        .map(toggle -> toggle.atStrength(strength))
                        .toList();
                // More cells than a tally holds are cut into further layers.
                int most = cells.stream().allMatch(TalliedCell::isBare) ? 2 * GOAL : GOAL;
                for (int from = 0; from < cells.size(); from += most) {
                    Layer layer =
                            new Layer(cells.subList(from, Math.min(cells.size(), from + most)), strength - below, row);
                    found.add(layer);
                    row = layer.lastRow() + LANES;
                }
                below = strength;
            }
        }
        if (found.isEmpty()) {
            found.add(new Layer(List.of(new TalliedCell(0, 0, 0, 0, 0, -1, 0)), 0, row));
            row = found.get(0).lastRow() + LANES;
        }
        layers = found.toArray(new Layer[0]);
        words = row;
        fours = (layout.used(spin) + 3) / 4;
        spare = layout.spare();
        atMostSix = layers.length == 1
                && layers[0].bare
                && layers[0].cells.length == toggles.size()
                && toggles.size() <= RowLayout.LEAST_CELLS
                && layout.used(spin) <= RowLayout.LEAST_CELLS + 1;
    }

    @Override
    public long[] thresholds(double[] temperatures, double eagerness) {
        long[] thresholds = new long[words];
        for (int lane = 0; lane < LANES; lane++) {
            for (int tally = 0; tally < 4; tally++) {
                thresholds[ORIGIN + tally * LANES + lane] =
                        threshold(eagerness, layers[0].cost(tally), temperatures[lane]);
            }
            for (int k = 0; k < layers.length; k++) {
                Layer layer = layers[k];
                double factor = k == 0 ? eagerness : 1;
                for (int tally = 0; tally < layer.free; tally++) {
                    thresholds[layer.row + tally * LANES + lane] =
                            threshold(factor, layer.cost(tally), temperatures[lane]);
                }
                thresholds[layer.lastRow() + lane] = threshold(factor, 0, temperatures[lane]);
            }
        }
        return thresholds;
    }

    @Override
    public void drawAndUpdate(Kernel kernel, SpinBatch batch, long[] streams, long[] thresholds) {
        TallyKernel tallies = kernel.tallies();
        for (int k = 0; k < layers.length; k++) {
            kernel.draw(batch, streams);
            if (atMostSix && tallies.updateSix(batch, spare, thresholds)) {
                return;
            }
            Layer layer = layers[k];
            tally(tallies, batch, layer);
            // Each threshold that the random number is below lowers the tally that is needed by one.
            tallies.allow(batch, thresholds, layer.row, SpinBatch.NOTHING, GOAL - layer.free);
            for (int row = layer.row + RUNGS * LANES; row < layer.lastRow(); row += RUNGS * LANES) {
                tallies.allow(batch, thresholds, row, ALLOWANCE, 0);
            }
            tallies.decide(batch, thresholds, layer.lastRow(), k == 0 ? SpinBatch.EVERYTHING : SpinBatch.ACCEPTED);
        }
        for (int four = 0; four < fours; four++) {
            kernel.flip(batch);
            batch.advance(1);
        }
        batch.advance(-fours);
        // Every kernel leaves the spare row clear, so that all save the same bytes.
        for (int lane = batch.lane; lane < batch.lane + kernel.width(); lane++) {
            batch.bits[spare + lane] = 0;
        }
    }

    private static void tally(TallyKernel tallies, SpinBatch batch, Layer layer) {
        TalliedCell[] cells = layer.cells;
        int next = 0;
        while (next < cells.length) {
            if (layer.bare) {
                tallies.addBare(batch, cells[next].place(), place(cells, next + 1), place(cells, next + 2), next == 0);
                next += 3;
            } else if (areNeutral(cells, next)) {
                tallies.addNeutral(batch, cells[next], cells[next + 1], cells[next + 2], next == 0);
                next += 3;
            } else {
                tallies.add(batch, cells[next], next == 0);
                next++;
            }
        }
    }

    private static int place(TalliedCell[] cells, int index) {
        return index < cells.length ? cells[index].place() : -1;
    }

    /** Whether three cells from this one on suit {@link TallyKernel#addNeutral}. */
    private static boolean areNeutral(TalliedCell[] cells, int from) {
        for (int k = from; k < from + 3; k++) {
            if (k >= cells.length || !cells[k].isNeutral() || cells[k].partner() != cells[from].partner()) {
                return false;
            }
        }
        return true;
    }

    private static List<TermToggle> toggles(Hamiltonian hamiltonian, SpinLattice lattice, int spin) {
        int[] cells = lattice.toggled(spin, 0);
        List<TermToggle> toggles = new ArrayList<>();
        for (int place = 0; place < cells.length; place++) {
            Cell kind = lattice.kindOf(cells[place]);
            int bits = lattice.toggledBits(spin, place);
            boolean alone = lattice.sectors() == 1 || kind == Cell.MEASUREMENTS;
            // The state with a clear own bit and a set other bit. For a Y, the own bit is that of X.
            int other = alone ? 0 : bits == 2 ? 1 : 2;
            toggles.add(new TermToggle(
                    place,
                    bits,
                    alone ? 0 : bits == 2 ? -LANES : LANES,
                    hamiltonian.energy(kind, bits) - hamiltonian.energy(kind, 0),
                    hamiltonian.energy(kind, other ^ bits) - hamiltonian.energy(kind, other)));
        }
        return toggles;
    }

    private static long threshold(double factor, double cost, double temperature) {
        return (long) (0x1p63 * factor * StrictMath.exp(-cost / temperature));
    }

    private static long mask(boolean set) {
        return set ? -1 : 0;
    }
}
