package nishimori.tempering;

import java.util.concurrent.TimeUnit;
import nishimori.random.Seed;
import nishimori.spin.Hamiltonian;
import nishimori.tempering.internal.sliced.Kernel;
import nishimori.testing.SpinModels;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Whole sweeps with the launcher's flags. The row {@code flips} gives attempted flips per nanosecond. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(
        value = 1,
        jvmArgsAppend = {
            "--add-modules=jdk.incubator.vector",
            "-XX:ObjectAlignmentInBytes=64",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"
        })
public class TemperingBenchmark {
    @State(Scope.Thread)
    @AuxCounters
    public static class Work {
        public long flips;
    }

    /** The model, p and the size. */
    @Param({"rbim 0.109 64", "r8vm 0.189 64", "rpgm 0.033 16", "rcpgm 0.05 16", "rcpgm-circuit 0.007 16"})
    public String lattice;

    @Param("100")
    public int metropolis;

    @Param({"vectors", "words"})
    public String kernel;

    private Simulation simulation;
    private long flips;

    @Setup
    public void prepare() {
        String[] words = lattice.split(" ", -1);
        Hamiltonian hamiltonian = SpinModels.named(words[0], Double.parseDouble(words[1]));
        Ladder ladder = Ladder.geometric(Ladders.coldest(hamiltonian), Ladders.hottest(hamiltonian), 8);
        Schedule endless = new Schedule(0, Integer.MAX_VALUE, metropolis, Start.BOTH);
        Block block = new Block(hamiltonian, Integer.parseInt(words[2]), ladder, endless, Engine.SLICED, Seed.of(1));
        simulation = new Simulation(block, kernel.equals("words") ? Kernel.plain() : Kernel.best(), block.errors());
        flips = ((long) block.flipsPerSweep()) * Block.SAMPLES;
    }

    @Benchmark
    public void sweep(Work work) {
        simulation.step();
        work.flips += flips;
    }
}
