package nishimori.tempering;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.zip.CRC32;
import nishimori.random.Seed;
import nishimori.spin.Hamiltonian;
import nishimori.tempering.internal.sliced.Kernel;
import nishimori.testing.SpinModels;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class KernelSimulationTest {
    /** The comparison comes after the warm-up, so that it is the compiled vector code which is compared. */
    @ParameterizedTest
    @CsvSource({
        "rbim, 0.1, 9",
        "r8vm, 0.18, 10",
        "rpgm-circuit, 0.006, 4",
        "rcpgm, 0.05, 5",
        "rcpgm-circuit, 0.007, 4",
        "lopsided-gauge, 0.05, 3"
    })
    void warmVectorsAllocateNothingAndGiveTheBitsOfPlainWords(String model, double p, int size) throws IOException {
        checkWarmVectors(SpinModels.named(model, p), size);
    }

    static void checkWarmVectors(Hamiltonian hamiltonian, int size) throws IOException {
        Simulation endless = new Simulation(block(hamiltonian, size, Engine.SLICED, 100_000));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = -1;
        while (allocated != 0 && !endless.isDone()) {
            long before = threads.getCurrentThreadAllocatedBytes();
            endless.step();
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertEquals(0, allocated);

        Block block = block(hamiltonian, size, Engine.SLICED, 40);
        assertArrayEquals(
                bytes(new Simulation(block, Kernel.plain(), block.errors()).finish()), bytes(Simulation.run(block)));
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aRestoredSimulationEndsLikeAnUninterruptedOne(Engine engine) throws IOException {
        checkRestoring(SpinModels.named("rcpgm", 0.05), engine);
    }

    static void checkRestoring(Hamiltonian hamiltonian, Engine engine) throws IOException {
        Block block = block(hamiltonian, 3, engine, 12);
        Simulation first = new Simulation(block);
        while (first.progress() < 0.6) {
            first.step();
        }
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        first.save(new DataOutputStream(saved));
        Simulation second = new Simulation(block, Kernel.plain(), block.errors());
        second.restore(new DataInputStream(new ByteArrayInputStream(saved.toByteArray())));
        byte[] expected = bytes(Simulation.run(block));
        assertArrayEquals(expected, bytes(second.finish()));
        assertArrayEquals(expected, bytes(BlockMoments.read(new DataInputStream(new ByteArrayInputStream(expected)))));
    }

    /** Stored blocks are added to new ones, so these checksums, from the first release, must never change. */
    @ParameterizedTest
    @CsvSource({
        "rbim, 0.1, 19, SLICED, 1540766564",
        "r8vm, 0.18, 6, SLICED, 162250020",
        "rpgm, 0.03, 17, SLICED, 4155187798",
        "rcpgm, 0.05, 5, SLICED, 121016152",
        "rcpgm-circuit, 0.007, 4, SLICED, 3119559563",
        "r8vm, 0.18, 5, PLAIN, 4160776173",
        "rcpgm, 0.05, 3, PLAIN, 2093709870"
    })
    void theToricModelsKeepTheirReleasedBits(String model, double p, int size, Engine engine, long checksum)
            throws IOException {
        CRC32 crc = new CRC32();
        crc.update(bytes(Simulation.run(block(SpinModels.named(model, p), size, engine, 2))));
        assertEquals(checksum, crc.getValue());
    }

    private static Block block(Hamiltonian hamiltonian, int size, Engine engine, int sweeps) {
        Ladder ladder = Ladder.geometric(hamiltonian.nishimoriTemperature(), Ladders.hottest(hamiltonian), 5);
        return new Block(hamiltonian, size, ladder, new Schedule(3, sweeps, 7, Start.BOTH), engine, Seed.of(size));
    }

    private static byte[] bytes(BlockMoments moments) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        moments.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }
}
