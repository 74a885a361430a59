package nishimori.tempering.internal.sliced;

import static nishimori.tempering.internal.sliced.Kernel.LANES;
import static nishimori.tempering.internal.sliced.Kernel.ORIGIN;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.model.PauliChannel;
import nishimori.model.PauliNoise;
import nishimori.random.Seed;
import nishimori.spin.Cell;
import nishimori.spin.Hamiltonian;
import nishimori.spin.Lattice;
import nishimori.testing.SpinModels;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.XoShiRo256Plus;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelTest {
    private static final List<Kernel> KERNELS = List.of(new WordKernel(), Kernel.best());
    private static final double TEMPERATURE = 7;

    @Test
    void theTestsRunOnVectors() {
        assertTrue(Kernel.best().width() > 1, "Run the tests with --add-modules=jdk.incubator.vector.");
    }

    @Test
    void eachLaneIsAXoshiroGenerator() {
        for (Kernel kernel : KERNELS) {
            long[] start = Seed.of(1).stream().longs(ORIGIN + 4 * LANES).toArray();
            long[] streams = start.clone();
            SpinBatch batch = new SpinBatch(new int[0]);
            batch.to = 4 * SpinBatch.MOST_SPINS;
            for (int lane = 0; lane < LANES; lane++) {
                int word = lane % kernel.width();
                if (word == 0) {
                    batch.lane = lane;
                    kernel.draw(batch, streams);
                    kernel.draw(batch, streams);
                }
                int at = ORIGIN + lane;
                long[] expected = new XoShiRo256Plus(
                                start[at], start[at + LANES], start[at + 2 * LANES], start[at + 3 * LANES])
                        .longs(2 * SpinBatch.MOST_SPINS)
                        .toArray();
                for (int k = 0; k < SpinBatch.MOST_SPINS; k++) {
                    assertEquals(
                            expected[SpinBatch.MOST_SPINS + k] >>> 1,
                            batch.planes[SpinBatch.RANDOM][ORIGIN + k * kernel.width() + word]);
                }
            }
        }
    }

    @Test
    void everyStateFlipsWithItsMetropolisProbability() {
        UniformRandomProvider random = Seed.of(2).stream();
        for (String model : List.of("rbim", "r8vm", "rpgm-circuit", "rcpgm", "rcpgm-circuit", "independent", "no-y")) {
            checkRules(SpinModels.named(model, 0.02));
            checkRules(SpinModels.named(model, 0.02).withEqualCouplings());
        }
        for (int trial = 0; trial < 12; trial++) {
            PauliChannel h = new PauliChannel(random.nextDouble(0.2), random.nextDouble(0.2), random.nextDouble(0.2));
            PauliChannel v = new PauliChannel(random.nextDouble(0.6), random.nextDouble(0.2), random.nextDouble(0.2));
            checkRules(Hamiltonian.of(
                    new PauliNoise(new PauliChannel(h.x() / 4, h.y() / 4, h.z()), v, random.nextDouble())));
        }
    }

    @Test
    void countsEqualThoseMadeBitByBit() {
        for (Kernel kernel : KERNELS) {
            for (int n : new int[] {1, 2, 3, 7, 64, 255, 600}) {
                long[] words = Seed.of(n).stream().longs(2L * n * LANES).toArray();
                int[] counts = new int[BitCounter.READINGS];
                new BitCounter(kernel, n)
                        .countDifferences(
                                new RowView().of(words, 0, 2 * LANES),
                                new RowView().of(words, LANES, 2 * LANES),
                                n,
                                counts);
                int[] expected = new int[counts.length];
                Arrays.setAll(
                        expected,
                        k -> IntStream.range(0, n)
                                .map(row ->
                                        (int) ((words[2 * row * LANES + k / 64] ^ words[(2 * row + 1) * LANES + k / 64])
                                                        >> k % 64)
                                                & 1)
                                .sum());
                assertArrayEquals(expected, counts);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"2, true", "3, true", "7, true", "16, true", "19, true", "5, false", "33, false", "300, false"})
    void eachPassVisitsEverySpinOnceInBatchesThatShareNoCell(int size, boolean gauge) {
        Lattice lattice = new Lattice(size, gauge, 2);
        UpdateOrder order = UpdateOrder.toric(lattice);
        int[] visits = new int[lattice.sites() * lattice.spins().size()];
        for (UpdateOrder.Step step : order.steps(3)) {
            assertEquals(
                    step.to() - step.from(),
                    Arrays.stream(order.rows(), step.from(), step.to())
                            .distinct()
                            .count());
            IntStream.range(step.from() / 4, step.to() / 4).forEach(spin -> visits[spin]++);
        }
        assertTrue(Arrays.stream(visits).allMatch(count -> count == 3));
        int[] expected = lattice.spins().stream()
                .flatMapToInt(spin -> IntStream.range(0, lattice.sites())
                        .flatMap(site -> Arrays.stream(lattice.toggled(spin, site)))
                        .map(cell -> UpdateOrder.row(lattice, cell, spin.sector())))
                .sorted()
                .toArray();
        assertArrayEquals(expected, Arrays.stream(order.rows()).sorted().toArray());
    }

    private static void checkRules(Hamiltonian hamiltonian) {
        Lattice lattice = hamiltonian.lattice(3);
        for (Lattice.Spin spin : lattice.spins()) {
            FlipRule rule = new FlipRule(hamiltonian, lattice, spin);
            double[] temperatures = new double[LANES];
            Arrays.fill(temperatures, TEMPERATURE);
            long[] thresholds = rule.thresholds(temperatures, 0.5);
            int[] cells = lattice.toggled(spin, 0);
            for (int states = 0; states < Math.pow(hamiltonian.states(), 4); states++) {
                long[] bits = new long[UpdateOrder.row(lattice, lattice.cells(), 0)];
                double cost = 0;
                for (int k = 0; k < 4; k++) {
                    int state = (states >> (k * lattice.sectors())) & (hamiltonian.states() - 1);
                    Cell kind = lattice.kindOf(cells[k]);
                    cost += hamiltonian.energy(kind, state) == Hamiltonian.FORBIDDEN
                            ? Double.NaN
                            : hamiltonian.cost(kind, state, spin.sector());
                    for (int sector = 0; sector < lattice.sectors(); sector++) {
                        int row = UpdateOrder.row(lattice, cells[k], sector);
                        Arrays.fill(bits, row, row + LANES, -(state >> sector & 1));
                    }
                }
                if (!Double.isNaN(cost)) {
                    int[] rows = Arrays.stream(cells)
                            .map(cell -> UpdateOrder.row(lattice, cell, spin.sector()))
                            .toArray();
                    checkFlip(rule, thresholds, rows, bits, 0.5 * Math.min(1, Math.exp(-cost / TEMPERATURE)));
                }
            }
        }
    }

    /** Even lanes draw a number just below the probability, and odd lanes one just above. */
    private static void checkFlip(FlipRule rule, long[] thresholds, int[] rows, long[] before, double probability) {
        SpinBatch batch = new SpinBatch(rows);
        batch.to = 4;
        for (Kernel kernel : KERNELS) {
            batch.bits = before.clone();
            for (batch.lane = 0; batch.lane < LANES; batch.lane += kernel.width()) {
                for (int word = 0; word < kernel.width(); word++) {
                    double factor = (batch.lane + word) % 2 == 0 ? 1 - 1e-8 : 1 + 1e-8;
                    batch.planes[SpinBatch.RANDOM][ORIGIN + word] = (long) (0x1p63 * probability * factor);
                }
                rule.update(kernel, batch, thresholds);
            }
            for (int row : rows) {
                for (int lane = 0; lane < LANES; lane++) {
                    assertEquals(
                            lane % 2 == 0 && probability > 0 ? -1 : 0, batch.bits[row + lane] ^ before[row + lane]);
                }
            }
        }
    }
}
