package nishimori.tempering;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import nishimori.analysis.thermo.Observable;
import nishimori.analysis.thermo.Rung;
import nishimori.spin.Hamiltonian;
import nishimori.spin.Lattice;
import nishimori.stats.Estimate;
import nishimori.testing.SpinModels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Over 300 seeds, one error bar should cover the exact value 68% of the time, and two 95%. The bounds allow 3.7 binomial
 * standard errors, and for the few degrees of freedom of a single block: a false alarm in about 2% of seeds.
 */
class ErrorBarsTest {
    private static final int SEEDS = 300;
    private static final List<Observable> CHECKED =
            List.of(Observable.ORDER, Observable.CHI, Observable.B3, Observable.BINDER, Observable.ENERGY);

    @ParameterizedTest
    @CsvSource({"0, 3, 50", "0, 3, 192", "0.002, 2, 64", "0.15, 2, 50", "0.15, 2, 130"})
    void errorBarsCoverTheExactValueAtTheirRate(double p, int size, int samples) {
        Hamiltonian hamiltonian = SpinModels.named("rbim", p);
        double[] exact = exact(hamiltonian, size, p, 2.6);
        double[][] covered = new double[CHECKED.size()][2];
        int equilibrated = 0;
        for (int seed = 0; seed < SEEDS; seed++) {
            Rung rung = SpinModels.simulate(
                            hamiltonian,
                            size,
                            SpinModels.ladder(2.6, 3.5),
                            new Schedule(40, 320, 2, Start.BOTH),
                            samples,
                            seed)
                    .rungs()
                    .get(0);
            for (int k = 0; k < exact.length; k++) {
                Estimate estimate = rung.get(CHECKED.get(k));
                double z = Math.abs(estimate.value() - exact[k]) / estimate.error();
                covered[k][0] += z < 1 ? 1.0 / SEEDS : 0;
                covered[k][1] += z < Estimate.Z95 ? 1.0 / SEEDS : 0;
            }
            equilibrated += rung.equilibrated() ? 1 : 0;
        }
        for (int k = 0; k < exact.length; k++) {
            assertEquals(0.68, covered[k][0], 0.11, CHECKED.get(k).name());
            assertEquals(0.94, covered[k][1], 0.056, CHECKED.get(k).name());
        }
        assertTrue(equilibrated > 0.94 * SEEDS, equilibrated + " runs were called equilibrated");
    }

    /** The mean over every error, with its probability. */
    private static double[] exact(Hamiltonian hamiltonian, int size, double p, double temperature) {
        Lattice lattice = hamiltonian.lattice(size);
        double[] means = new double[6];
        for (int pattern = 0; pattern < (p == 0 ? 1 : 1 << lattice.cells()); pattern++) {
            byte[] error = new byte[lattice.cells()];
            for (int cell = 0; cell < error.length; cell++) {
                error[cell] = (byte) (pattern >> cell & 1);
            }
            double weight =
                    Math.pow(p, Integer.bitCount(pattern)) * Math.pow(1 - p, error.length - Integer.bitCount(pattern));
            Enumeration all = new Enumeration(hamiltonian, lattice, error);
            double[] m = all.moments(temperature);
            double[] sample = {
                m[1],
                m[2],
                m[4],
                m[2] - m[1] * m[1],
                m[3] - 3 * m[2] * m[1] + 2 * Math.pow(m[1], 3),
                all.energy(temperature)
            };
            Arrays.setAll(means, k -> means[k] + weight * sample[k]);
        }
        return new double[] {
            means[0], means[3], means[4] / Math.pow(means[3], 1.5), 1 - means[2] / (3 * means[1] * means[1]), means[5]
        };
    }
}
