package nishimori.tempering.internal.sliced;

import static nishimori.tempering.internal.sliced.BitCounter.READINGS;
import static nishimori.tempering.internal.sliced.BitCounter.copy;
import static nishimori.tempering.internal.sliced.Kernel.LANES;
import static nishimori.tempering.internal.sliced.Kernel.ORIGIN;

import java.util.Arrays;
import nishimori.spin.Lattice;
import nishimori.tempering.internal.OrderParameters;

/** Reads the toric code's order parameters from its errors alone. */
final class TracedOrder implements OrderReader {
    private final Lattice lattice;
    private final long[] planted;
    private final BitCounter counter;
    private final RowView first = new RowView();
    private final RowView second = new RowView();
    private final long[] lines;
    private final double[] cosines;
    private final double[] sines;
    private final int[] x = new int[READINGS];
    private final int[] z = new int[READINGS];
    private final double[] sum = new double[READINGS];
    private final double[] real = new double[READINGS];
    private final double[] imaginary = new double[READINGS];

    TracedOrder(BitCounter counter, Lattice lattice, long[] planted) {
        this.lattice = lattice;
        this.planted = planted;
        this.counter = counter;
        lines = new long[ORIGIN + lattice.area() * LANES];
        cosines = new double[lattice.size()];
        sines = new double[lattice.size()];
        Arrays.setAll(cosines, i -> StrictMath.cos(2 * Math.PI * i / lattice.size()));
        Arrays.setAll(sines, i -> StrictMath.sin(2 * Math.PI * i / lattice.size()));
    }

    @Override
    public void read(long[] bits, int sector, OrderParameters out, int from) {
        int stride = row(1, 0) - row(0, 0);
        first.of(bits, row(0, sector), stride);
        counter.countDifferences(first, second.of(planted, first.from, stride), lattice.cells(), x);
        for (int k = 0; k < READINGS; k++) {
            sum[k] = 1 - 2.0 * x[k] / lattice.cells();
        }
        copy(sum, out.plaquette, from);

        traceLines(bits, sector);
        Arrays.fill(sum, 0);
        Arrays.fill(z, 0);
        addWave(1, lattice.size());
        addWave(lattice.size(), 1);
        copy(sum, out.wave, from);
        for (int k = 0; k < READINGS; k++) {
            sum[k] = Math.abs(1 - (double) z[k] / lattice.area());
        }
        copy(sum, out.magnitude, from);
    }

    /**
     * Finds every Polyakov line, relative to the one at the origin. Two neighbours differ where the qubit between them
     * has, over all rounds, changed an odd number of times from the drawn error. So no spin needs to be stored.
     */
    private void traceLines(long[] bits, int sector) {
        int size = lattice.size();
        int layer = row(lattice.area() * lattice.cellsPerSite(), 0) - row(0, 0);
        for (int site = 1; site < lattice.area(); site++) {
            int i = site % size;
            int j = site / size;
            int bond = row(i == 0 ? lattice.bondY(sector, 0, j - 1, 0) : lattice.bondX(sector, i - 1, j, 0), sector);
            int line = ORIGIN + site * LANES;
            counter.parityOfDifferences(
                    first.of(bits, bond, layer), second.of(planted, bond, layer), lattice.layers(), lines, line);
        }
        for (int site = 1; site < lattice.area(); site++) {
            int line = ORIGIN + site * LANES;
            int neighbour = line - (site % size == 0 ? size : 1) * LANES;
            for (int lane = 0; lane < LANES; lane++) {
                lines[line + lane] ^= lines[neighbour + lane];
            }
        }
    }

    /** Adds half of |m(k)|² along one axis to {@link #sum}, and the reversed lines to {@link #z}. */
    private void addWave(int along, int across) {
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        for (int position = 0; position < lattice.size(); position++) {
            counter.count(first.of(lines, ORIGIN + position * along * LANES, across * LANES), lattice.size(), x);
            double cosine = cosines[position];
            double sine = sines[position];
            for (int k = 0; k < READINGS; k++) {
                z[k] += x[k];
            }
            for (int k = 0; k < READINGS; k++) {
                real[k] += x[k] * cosine;
                imaginary[k] += x[k] * sine;
            }
        }
        double scale = 2.0 / lattice.area() / lattice.area();
        for (int k = 0; k < READINGS; k++) {
            sum[k] += scale * (real[k] * real[k] + imaginary[k] * imaginary[k]);
        }
    }

    private int row(int cell, int sector) {
        return UpdateOrder.row(lattice, cell, sector);
    }
}
