package nishimori.tempering.internal.sliced;

import static nishimori.tempering.internal.sliced.BitCounter.READINGS;
import static nishimori.tempering.internal.sliced.BitCounter.copy;

import java.util.Arrays;
import nishimori.spin.Cell;
import nishimori.spin.Hamiltonian;
import nishimori.spin.SpinLattice;

/** Reads the energies from the bits of one group of {@link SlicedReplicas}. */
final class EnergyReader {
    private final BitCounter counter;
    private final Hamiltonian hamiltonian;
    private final SpinLattice lattice;
    private final RowView first = new RowView();
    private final RowView second = new RowView();
    private final int[] x = new int[READINGS];
    private final int[] z = new int[READINGS];
    private final int[] unlike = new int[READINGS];
    private final double[] sum = new double[READINGS];

    EnergyReader(BitCounter counter, Hamiltonian hamiltonian, SpinLattice lattice) {
        this.counter = counter;
        this.hamiltonian = hamiltonian;
        this.lattice = lattice;
    }

    void read(long[] bits, double[] out, int from) {
        Arrays.fill(sum, 0);
        int sites = lattice.sites();
        int stride = row(lattice.cellsPerSite(), 0) - row(0, 0);
        for (int cell = 0; cell < lattice.cellsPerSite(); cell++) {
            Cell kind = lattice.kindOf(cell);
            counter.count(first.of(bits, row(cell, 0), stride), sites, x);
            if (lattice.sectors() == 1) {
                addCells(hamiltonian.energy(kind, 0), hamiltonian.energy(kind, 1));
            } else {
                counter.count(second.of(bits, row(cell, 1), stride), sites, z);
                counter.countDifferences(first, second, sites, unlike);
                addCoupledCells(kind);
            }
        }
        copy(sum, out, from);
    }

    private void addCells(double clear, double set) {
        int sites = lattice.sites();
        for (int k = 0; k < READINGS; k++) {
            sum[k] += (sites - x[k]) * clear + x[k] * set;
        }
    }

    // Whole counts of each state keep the huge energy of a forbidden one from costing any digits.
    private void addCoupledCells(Cell kind) {
        int sites = lattice.sites();
        double none = hamiltonian.energy(kind, 0);
        double onlyX = hamiltonian.energy(kind, 1);
        double onlyZ = hamiltonian.energy(kind, 2);
        double both = hamiltonian.energy(kind, 3);
        for (int k = 0; k < READINGS; k++) {
            int y = (x[k] + z[k] - unlike[k]) >> 1;
            sum[k] += (sites - unlike[k] - y) * none + (x[k] - y) * onlyX + (z[k] - y) * onlyZ + y * both;
        }
    }

    private int row(int cell, int sector) {
        return UpdateOrder.row(lattice, cell, sector);
    }
}
