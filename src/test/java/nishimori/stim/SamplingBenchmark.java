package nishimori.stim;

import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.TimeUnit;
import nishimori.fault.FaultModel;
import nishimori.fault.PackedSampler;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.model.Models;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One shot of {@code rotated-circuit}, sampled and written as b8: the work of {@code stim detect}. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 1, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 150, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class SamplingBenchmark {
    @Param({"5", "9", "17", "37"})
    public int distance;

    @Param({"0.001", "0.007"})
    public double p;

    private final UniformRandomProvider random = Seed.of(1).stream();
    private Sampler sampler;
    private PackedSampler packed;
    private Shot shot;
    private ShotWriter writer;

    @Setup
    public void prepare() {
        FaultModel model = Models.builtIn("rotated-circuit").faults(distance, distance, p);
        sampler = Sampler.of(model);
        packed = new PackedSampler(model, random);
        shot = new Shot(model);
        writer = ShotFormat.B8.writer(OutputStream.nullOutputStream(), ShotLayout.eventsAndFlips(model));
    }

    /** As the command {@code sample} does it. */
    @Benchmark
    public void packedShot() throws IOException {
        writer.write(packed.next(), 0);
    }

    @Benchmark
    public void shot() throws IOException {
        sampler.sample(random, shot);
        writer.write(shot.syndrome(), shot.flips());
    }
}
