package nishimori.tempering;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.stream.IntStream;
import nishimori.analysis.thermo.Observable;
import nishimori.analysis.thermo.Rung;
import nishimori.random.Seed;
import nishimori.spin.Hamiltonian;
import nishimori.spin.Lattice;
import nishimori.tempering.internal.sliced.Kernel;
import nishimori.testing.SpinModels;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Some 250 comparisons at 6 standard errors with 15 degrees of freedom: a false alarm in under 1% of seeds. */
class EnumerationKernelTest {
    private static final int REPEATS = 16;
    private static final int ERRORS = 2;

    @ParameterizedTest
    @CsvSource({
        "rbim, 0.12, 2",
        "rbim, 0.12, 3",
        "r8vm, 0.18, 2",
        "r8vm, 0.18, 3",
        "lopsided, 0.2, 3",
        "rpgm, 0.1, 2",
        "rpgm-circuit, 0.015, 2",
        "rcpgm, 0.12, 2",
        "rcpgm-circuit, 0.015, 2",
        "lopsided-gauge, 0.15, 2"
    })
    void bothEnginesAgreeWithExactEnumeration(String model, double p, int size) {
        Hamiltonian hamiltonian = SpinModels.named(model, p);
        Ladder ladder = Ladder.geometric(hamiltonian.nishimoriTemperature(), 3 * hamiltonian.nishimoriTemperature(), 3);
        Lattice lattice = hamiltonian.lattice(size);
        byte[][] errors = new byte[Block.SAMPLES][];
        Arrays.setAll(errors, sample -> hamiltonian.drawError(lattice, Seed.of(sample % ERRORS).stream()));
        double[][] exact = new double[ladder.size()][4];
        for (int sample = 0; sample < ERRORS; sample++) {
            Enumeration all = new Enumeration(hamiltonian, lattice, errors[sample]);
            for (int rung = 0; rung < ladder.size(); rung++) {
                double[] m = all.moments(ladder.temperature(rung));
                add(exact[rung], new double[] {all.energy(ladder.temperature(rung)), m[1], m[2], m[4]}, ERRORS);
            }
        }
        for (Engine engine : Engine.values()) {
            Schedule schedule = new Schedule(120, engine == Engine.SLICED ? 1200 : 80, 1, Start.HOT);
            BlockMoments[] runs = IntStream.range(0, REPEATS)
                    .mapToObj(seed -> new Block(hamiltonian, size, ladder, schedule, engine, Seed.of(seed)))
                    .map(block -> new Simulation(block, Kernel.best(), errors).finish())
                    .toArray(BlockMoments[]::new);
            for (int rung = 0; rung < ladder.size(); rung++) {
                compare(exact[rung], runs, rung, engine + " at rung " + rung);
            }
        }
    }

    /** The 3×3×3 gauge model has 2^52 errors, but its high-temperature series sums over only 2^29 closed surfaces. */
    @Test
    void theOddGaugeLatticeAgreesWithItsExactSeries() {
        long[] surfaces = closedSurfacesByArea();
        Schedule schedule = new Schedule(200, 4000, 2, Start.BOTH);
        for (Rung rung : SpinModels.simulate(
                        SpinModels.named("rpgm", 0), 3, SpinModels.ladder(1.1, 1.3, 1.5, 2), schedule, 256, 1)
                .rungs()) {
            double t = Math.tanh(1 / rung.temperature());
            double z = 0;
            double area = 0;
            for (int n = 0; n < surfaces.length; n++) {
                z += surfaces[n] * Math.pow(t, n);
                area += surfaces[n] * Math.pow(t, n) * n;
            }
            double exact = -(81 * t + area / z * (1 / t - t)) / 27;
            assertEquals(
                    exact,
                    rung.get(Observable.ENERGY).value(),
                    5 * rung.get(Observable.ENERGY).error());
            assertEquals(
                    -exact / 3,
                    rung.get(Observable.PLAQUETTE).value(),
                    5 * rung.get(Observable.PLAQUETTE).error());
            assertTrue(rung.get(Observable.ENERGY).error() < 0.005);
        }
    }

    // A surface is the boundary of a set of cubes, plus any of the three planes that wrap the torus. It is built a
    // layer of nine cubes at a time, so the sum runs over three 9-bit layers.
    private static long[] closedSurfacesByArea() {
        long[] counts = new long[82];
        for (int planes = 0; planes < 8; planes++) {
            int[] walls = new int[512];
            for (int layer = 0; layer < 512; layer++) {
                for (int k = 0; k < 9; k++) {
                    int east = k / 3 * 3 + (k + 1) % 3;
                    walls[layer] += (layer >> k ^ layer >> east ^ (k % 3 == 2 ? planes : 0)) & 1;
                    walls[layer] += (layer >> k ^ layer >> (k + 3) % 9 ^ (k >= 6 ? planes >> 1 : 0)) & 1;
                }
            }
            int twist = planes >= 4 ? 511 : 0;
            for (int a = 0; a < 256; a++) {
                for (int b = 0; b < 512; b++) {
                    int partial = walls[a] + walls[b] + Integer.bitCount(a ^ b);
                    for (int c = 0; c < 512; c++) {
                        counts[partial + walls[c] + Integer.bitCount(b ^ c) + Integer.bitCount(c ^ a ^ twist)]++;
                    }
                }
            }
        }
        return counts;
    }

    private static void compare(double[] exact, BlockMoments[] runs, int rung, String where) {
        Moment[] compared = {Moment.ENERGY, Moment.ABS_M, Moment.M2, Moment.M4};
        for (int k = 0; k < compared.length; k++) {
            SummaryStatistics means = new SummaryStatistics();
            for (BlockMoments run : runs) {
                double[] mean = new double[Moment.values().length];
                for (int sample = 0; sample < Block.SAMPLES; sample++) {
                    add(mean, run.sectors().get(0).moments(0, rung, sample), Block.SAMPLES);
                }
                means.addValue(mean[compared[k].index()]);
            }
            double error = means.getStandardDeviation() / Math.sqrt(REPEATS);
            assertEquals(exact[k], means.getMean(), 6 * error, compared[k] + ", " + where);
            assertTrue(
                    error < 0.02 * Math.max(1, Math.abs(exact[k])),
                    "The comparison is too loose to mean much: " + error);
        }
    }

    private static void add(double[] mean, double[] values, int count) {
        Arrays.setAll(mean, k -> mean[k] + values[k] / count);
    }
}
