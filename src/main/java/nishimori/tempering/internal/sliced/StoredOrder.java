package nishimori.tempering.internal.sliced;

import static nishimori.tempering.internal.sliced.BitCounter.READINGS;
import static nishimori.tempering.internal.sliced.BitCounter.copy;
import static nishimori.tempering.internal.sliced.Kernel.LANES;
import static nishimori.tempering.internal.sliced.Kernel.ORIGIN;

import java.util.Arrays;
import java.util.stream.IntStream;
import nishimori.spin.SpinLattice;
import nishimori.tempering.internal.OrderParameters;

/** Reads order parameters from the rows that a {@link RowLayout} keeps for their lines. */
final class StoredOrder implements OrderReader {
    private final BitCounter counter;
    private final SpinLattice lattice;
    private final long[] planted;
    /** By sector, the rows of the first site that are its terms. */
    private final int[][] terms;
    /** By sector, direction and position, the rows of the lines that lie there. */
    private final int[][][][] slices;

    private final long[] gathered;
    private final double[] cosines;
    private final double[] sines;
    private final RowView first = new RowView();
    private final RowView second = new RowView();
    private final int[] counts = new int[READINGS];
    private final double[] sum = new double[READINGS];
    private final double[] magnetisation = new double[READINGS];
    private final double[] real = new double[READINGS];
    private final double[] imaginary = new double[READINGS];

    StoredOrder(BitCounter counter, SpinLattice lattice, RowLayout layout, long[] planted) {
        this.counter = counter;
        this.lattice = lattice;
        this.planted = planted;
        terms = new int[lattice.sectors()][];
        slices = new int[lattice.sectors()][][][];
        Arrays.setAll(
                terms,
                sector -> IntStream.range(0, 2 * lattice.cellsPerSite())
                        .filter(term -> lattice.isTerm(sector, term / 2, term % 2))
                        .map(term -> UpdateOrder.row(lattice, term / 2, term % 2))
                        .toArray());
        Arrays.setAll(
                slices,
                sector -> Arrays.stream(layout.lines(sector).positions())
                        .map(positions -> slices(layout, sector, positions, lattice.size()))
                        .toArray(int[][][]::new));
        gathered = new long[ORIGIN + lattice.sites() / lattice.size() * lattice.spinsPerSite() * LANES];
        cosines = new double[lattice.size()];
        sines = new double[lattice.size()];
        Arrays.setAll(cosines, i -> StrictMath.cos(2 * Math.PI * i / lattice.size()));
        Arrays.setAll(sines, i -> StrictMath.sin(2 * Math.PI * i / lattice.size()));
    }

    @Override
    public void read(long[] bits, int sector, OrderParameters out, int from) {
        readPlaquette(bits, terms[sector]);
        copy(sum, out.plaquette, from);

        int[][][] directions = slices[sector];
        int lines = 0;
        for (int[] rows : directions[0]) {
            lines += rows.length;
        }
        Arrays.fill(sum, 0);
        for (int[][] direction : directions) {
            transform(bits, direction);
            double scale = 1.0 / lines / lines / directions.length;
            for (int k = 0; k < READINGS; k++) {
                sum[k] += scale * (real[k] * real[k] + imaginary[k] * imaginary[k]);
            }
        }
        copy(sum, out.wave, from);
        for (int k = 0; k < READINGS; k++) {
            sum[k] = Math.abs(magnetisation[k]) / lines;
        }
        copy(sum, out.magnitude, from);
    }

    private void readPlaquette(long[] bits, int[] rows) {
        int stride = UpdateOrder.row(lattice, lattice.cellsPerSite(), 0) - ORIGIN;
        double weight = 2.0 / lattice.sites() / rows.length;
        Arrays.fill(sum, 1);
        for (int row : rows) {
            counter.countDifferences(
                    first.of(bits, row, stride), second.of(planted, row, stride), lattice.sites(), counts);
            for (int k = 0; k < READINGS; k++) {
                sum[k] -= weight * counts[k];
            }
        }
    }

    /** Sums the lines, plainly and with the phases of the longest wave along one direction. */
    private void transform(long[] bits, int[][] rowsByPosition) {
        Arrays.fill(magnetisation, 0);
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        for (int position = 0; position < rowsByPosition.length; position++) {
            int[] rows = rowsByPosition[position];
            if (rows.length == 0) {
                continue;
            }
            for (int line = 0; line < rows.length; line++) {
                System.arraycopy(bits, rows[line], gathered, ORIGIN + line * LANES, LANES);
            }
            counter.count(first.of(gathered, ORIGIN, LANES), rows.length, counts);
            double cosine = cosines[position];
            double sine = sines[position];
            for (int k = 0; k < READINGS; k++) {
                double slice = rows.length - 2 * counts[k];
                magnetisation[k] += slice;
                real[k] += slice * cosine;
                imaginary[k] += slice * sine;
            }
        }
    }

    private static int[][] slices(RowLayout layout, int sector, int[] positions, int size) {
        IntStream.Builder[] slices = new IntStream.Builder[size];
        Arrays.setAll(slices, position -> IntStream.builder());
        for (int line = 0; line < positions.length; line++) {
            slices[positions[line]].add(layout.lineRow(sector, line));
        }
        return Arrays.stream(slices).map(slice -> slice.build().toArray()).toArray(int[][]::new);
    }
}
