package nishimori.tempering;

import java.util.Arrays;
import nishimori.spin.Hamiltonian;
import nishimori.spin.OrderLines;
import nishimori.spin.SpinLattice;

/** Exact thermal means of one sample on any lattice of about 20 spins or fewer, by visiting every configuration. */
final class SpinEnumeration {
    private final Hamiltonian hamiltonian;
    private final SpinLattice lattice;
    private final byte[] drawn;
    private final OrderLines lines;
    private final boolean[] terms;

    SpinEnumeration(Hamiltonian hamiltonian, SpinLattice lattice, byte[] drawn, int sector) {
        this.hamiltonian = hamiltonian;
        this.lattice = lattice;
        this.drawn = drawn;
        lines = lattice.orderLines(sector);
        terms = new boolean[2 * lattice.cells()];
        for (int term = 0; term < terms.length; term++) {
            terms[term] = lattice.isTerm(sector, term / 2, term % 2);
        }
    }

    /** By rung: the energy per site, |m|, m⁴, |m(k)|² and the smallest Wilson loop. */
    double[][] means(Ladder ladder) {
        int kinds = lattice.spinsPerSite();
        byte[] error = drawn.clone();
        double start = hamiltonian.energy(lattice, error);
        double[][] sums = new double[ladder.size()][5];
        double[] weights = new double[ladder.size()];
        // In a Gray code, each configuration differs from the last by one spin.
        for (int step = 0; step < 1 << (lattice.sites() * kinds); step++) {
            if (step > 0) {
                int spin = Integer.numberOfTrailingZeros(step);
                int[] cells = lattice.toggled(spin % kinds, spin / kinds);
                for (int place = 0; place < cells.length; place++) {
                    error[cells[place]] ^= (byte) lattice.toggledBits(spin % kinds, place);
                }
            }
            double energy = hamiltonian.energy(lattice, error);
            double[] values = observe(step ^ (step >> 1), error, energy);
            for (int rung = 0; rung < sums.length; rung++) {
                double weight = Math.exp((start - energy) / ladder.temperature(rung));
                weights[rung] += weight;
                for (int k = 0; k < values.length; k++) {
                    sums[rung][k] += weight * values[k];
                }
            }
        }
        for (int rung = 0; rung < sums.length; rung++) {
            double total = weights[rung];
            sums[rung] = Arrays.stream(sums[rung]).map(sum -> sum / total).toArray();
        }
        return sums;
    }

    private double[] observe(int spins, byte[] error, double energy) {
        int[] signs = new int[lines.count()];
        double m = 0;
        for (int line = 0; line < signs.length; line++) {
            signs[line] = 1;
            for (int spin : lines.spins()[line]) {
                signs[line] *= 1 - 2 * (spins >> spin & 1);
            }
            m += (double) signs[line] / signs.length;
        }
        double wave = 0;
        for (int[] positions : lines.positions()) {
            double real = 0;
            double imaginary = 0;
            for (int line = 0; line < signs.length; line++) {
                real += signs[line] * Math.cos(2 * Math.PI * positions[line] / lattice.size());
                imaginary += signs[line] * Math.sin(2 * Math.PI * positions[line] / lattice.size());
            }
            wave += (real * real + imaginary * imaginary) / signs.length / signs.length / lines.positions().length;
        }
        int count = 0;
        int changed = 0;
        for (int term = 0; term < terms.length; term++) {
            count += terms[term] ? 1 : 0;
            changed += terms[term] ? (error[term / 2] ^ drawn[term / 2]) >> (term % 2) & 1 : 0;
        }
        return new double[] {energy / lattice.sites(), Math.abs(m), m * m * m * m, wave, 1 - 2.0 * changed / count};
    }
}
