package nishimori.tempering;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import nishimori.random.Seed;
import nishimori.spin.Hamiltonian;
import nishimori.spin.SpinLattice;
import nishimori.tempering.internal.sliced.Kernel;
import nishimori.testing.CellModels;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Some 700 comparisons at 7 standard errors with 15 degrees of freedom: a false alarm in under 1% of seeds. */
class UnitCellKernelTest {
    private static final int REPEATS = 16;
    private static final double ERRORS_ALLOWED = 7;
    private static final Moment[] COMPARED = {Moment.ENERGY, Moment.ABS_M, Moment.M4, Moment.MK2, Moment.PLAQUETTE};

    @ParameterizedTest
    @CsvSource({
        "triangular, bit-flip, 0.2, 2",
        "triangular, depolarizing, 0.2, 2",
        "hexagonal, bit-flip, 0.12, 2",
        "hexagonal, unequal, 0.4, 2",
        "toric-3d, bit-flip, 0.27, 2",
        "colour, bit-flip, 0.15, 3",
        "colour, depolarizing, 0.22, 3",
        "colour-488, bit-flip, 0.15, 2",
        "colour-488, lopsided, 0.4, 2",
        "kagome, bit-flip, 0.15, 2",
        "diamond, bit-flip, 0.15, 2",
        "twisted, lopsided, 0.25, 2",
        "wen, depolarizing, 0.2, 4",
        "heavy, bit-flip, 0.42, 3"
    })
    void bothEnginesAgreeWithExactEnumeration(String code, String noise, double p, int size) {
        Hamiltonian hamiltonian = CellModels.of(code, noise, p);
        Ladder ladder = Ladder.geometric(hamiltonian.nishimoriTemperature(), 2 * hamiltonian.nishimoriTemperature(), 2);
        SpinLattice lattice = hamiltonian.spinLattice(size);
        byte[][] errors = new byte[Block.SAMPLES][];
        Arrays.setAll(errors, sample -> hamiltonian.drawError(lattice, Seed.of(size).stream()));
        int sector = lattice.sectors() - 1;
        double[][] exact = new SpinEnumeration(hamiltonian, lattice, errors[0], sector).means(ladder);
        for (Engine engine : Engine.values()) {
            Schedule schedule =
                    engine == Engine.SLICED ? new Schedule(50, 400, 4, Start.HOT) : new Schedule(100, 30, 1, Start.HOT);
            BlockMoments[] runs = IntStream.range(0, REPEATS)
                    .mapToObj(seed -> new Block(hamiltonian, size, ladder, schedule, engine, Seed.of(seed)))
                    .map(block -> new Simulation(block, Kernel.best(), errors).finish())
                    .toArray(BlockMoments[]::new);
            for (int rung = 0; rung < ladder.size(); rung++) {
                for (int k = 0; k < COMPARED.length; k++) {
                    SummaryStatistics means = new SummaryStatistics();
                    for (BlockMoments run : runs) {
                        means.addValue(mean(run, sector, rung, COMPARED[k]));
                    }
                    double error = means.getStandardDeviation() / Math.sqrt(REPEATS);
                    String what = COMPARED[k] + " of " + engine + " at rung " + rung;
                    assertEquals(exact[rung][k], means.getMean(), ERRORS_ALLOWED * error + 1e-9, what);
                    assertTrue(error < 0.02 * Math.max(1, Math.abs(exact[rung][k])), "Too loose: " + what);
                }
            }
        }
    }

    /** These have too many spins to enumerate. The engines share their disorder, so only thermal noise parts them. */
    @ParameterizedTest
    @CsvSource({"colour, faulty, 0.1, 3", "toric-3d, depolarizing, 0.2, 2", "heavy, depolarizing, 0.5, 2"})
    void theSlicedEngineAgreesWithThePlainOneInEverySector(String code, String noise, double p, int size) {
        Hamiltonian hamiltonian = CellModels.of(code, noise, p);
        Ladder ladder = Ladder.geometric(2 * hamiltonian.nishimoriTemperature(), 1000, 1);
        Schedule schedule = new Schedule(50, 30, 1, Start.PLANTED);
        SummaryStatistics[] differences = new SummaryStatistics[hamiltonian.sectors() * COMPARED.length];
        Arrays.setAll(differences, k -> new SummaryStatistics());
        for (int seed = 0; seed < REPEATS; seed++) {
            BlockMoments sliced = Simulation.run(new Block(
                    hamiltonian, size, ladder, new Schedule(50, 200, 5, Start.PLANTED), Engine.SLICED, Seed.of(seed)));
            BlockMoments plain =
                    Simulation.run(new Block(hamiltonian, size, ladder, schedule, Engine.PLAIN, Seed.of(seed)));
            for (int k = 0; k < differences.length; k++) {
                Moment moment = COMPARED[k % COMPARED.length];
                int sector = k / COMPARED.length;
                differences[k].addValue(mean(sliced, sector, 0, moment) - mean(plain, sector, 0, moment));
            }
        }
        for (int k = 0; k < differences.length; k++) {
            double error = differences[k].getStandardDeviation() / Math.sqrt(REPEATS);
            assertEquals(0, differences[k].getMean(), ERRORS_ALLOWED * error, COMPARED[k % COMPARED.length].name());
        }
    }

    /** The comparison comes after the warm-up, so that it is the compiled vector code which is compared. */
    @ParameterizedTest
    @CsvSource({
        "triangular, bit-flip, 0.16, 9",
        "hexagonal, bit-flip, 0.07, 8",
        "toric-3d, bit-flip, 0.23, 4",
        "colour, depolarizing, 0.19, 6",
        "colour-488, bit-flip, 0.11, 6",
        "colour, faulty-depolarizing, 0.05, 3",
        "twisted, lopsided, 0.2, 5",
        "heavy, depolarizing, 0.4, 3"
    })
    void warmVectorsAllocateNothingAndGiveTheBitsOfPlainWords(String code, String noise, double p, int size)
            throws IOException {
        KernelSimulationTest.checkWarmVectors(CellModels.of(code, noise, p), size);
    }

    @ParameterizedTest
    @CsvSource({"SLICED", "PLAIN"})
    void aRestoredSimulationEndsLikeAnUninterruptedOne(Engine engine) throws IOException {
        KernelSimulationTest.checkRestoring(CellModels.of("colour", "depolarizing", 0.19), engine);
    }

    @ParameterizedTest
    @CsvSource({"SLICED", "PLAIN"})
    void aForbiddenOutcomeIsNeverReached(Engine engine) {
        Hamiltonian hamiltonian = CellModels.of("colour", "no-y", 0.2);
        Block block = new Block(
                hamiltonian, 3, Ladder.geometric(2, 50, 2), new Schedule(0, 20, 2, Start.BOTH), engine, Seed.of(1));
        BlockMoments run = Simulation.run(block);
        assertArrayEquals(
                new double[2], new double[] {mean(run, 0, 0, Moment.ENERGY), mean(run, 0, 1, Moment.ENERGY)}, 10);
        assertTrue(mean(run, 0, 1, Moment.PLAQUETTE) < 0.9, "The spins do move.");
    }

    private static double mean(BlockMoments run, int sector, int rung, Moment moment) {
        return IntStream.range(0, Block.SAMPLES)
                .mapToDouble(sample -> run.sectors().get(sector).moments(0, rung, sample)[moment.index()])
                .average()
                .orElseThrow();
    }
}
