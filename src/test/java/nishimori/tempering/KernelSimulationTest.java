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
        Simulation endless = new Simulation(block(model, p, size, Engine.SLICED, 100_000));
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long allocated = -1;
        while (allocated != 0 && !endless.isDone()) {
            long before = threads.getCurrentThreadAllocatedBytes();
            endless.step();
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertEquals(0, allocated);

        Block block = block(model, p, size, Engine.SLICED, 40);
        assertArrayEquals(
                bytes(new Simulation(block, Kernel.plain(), block.errors()).finish()), bytes(Simulation.run(block)));
    }

    @ParameterizedTest
    @EnumSource(Engine.class)
    void aRestoredSimulationEndsLikeAnUninterruptedOne(Engine engine) throws IOException {
        Block block = block("rcpgm", 0.05, 3, engine, 12);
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

    private static Block block(String model, double p, int size, Engine engine, int sweeps) {
        Hamiltonian hamiltonian = SpinModels.named(model, p);
        Ladder ladder = Ladder.geometric(hamiltonian.nishimoriTemperature(), Ladders.hottest(hamiltonian), 5);
        return new Block(hamiltonian, size, ladder, new Schedule(3, sweeps, 7, Start.BOTH), engine, Seed.of(size));
    }

    private static byte[] bytes(BlockMoments moments) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        moments.write(new DataOutputStream(bytes));
        return bytes.toByteArray();
    }
}
