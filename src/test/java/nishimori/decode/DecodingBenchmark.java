package nishimori.decode;

import java.util.concurrent.TimeUnit;
import nishimori.decode.internal.primitives.SparseRows;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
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

/** One shot of {@code rotated-circuit}, decoded: what {@code pymatching count_mistakes --time} measures. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 2, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class DecodingBenchmark {
    /** Enough different shots that the branch predictor cannot learn them. */
    private static final int EVENTS = 500_000;

    @Param({"mwpm", "mwpm-correlated", "uf"})
    public String name;

    @Param({"5", "9", "17", "37"})
    public int distance;

    @Param({"0.001", "0.007"})
    public double p;

    private final Correction correction = new Correction();
    private Decoder decoder;
    private Syndrome syndrome;
    private SparseRows shots;
    private int next;

    @Setup
    public void drawShots() {
        FaultModel model = Models.builtIn("rotated-circuit").faults(distance, distance, p);
        decoder = Decoders.named(name).prepare(model).get();
        syndrome = new Syndrome(model.detectors());
        Sampler sampler = Sampler.of(model);
        UniformRandomProvider random = Seed.of(1).stream();
        Shot shot = new Shot(model);
        SparseRows.RowCollector events = new SparseRows.RowCollector();
        for (int total = 0; total < EVENTS; total += shot.syndrome().count()) {
            sampler.sample(random, shot);
            events.addRow(RandomGraphs.events(shot.syndrome()).stream().toArray());
        }
        shots = events.build();
    }

    @Benchmark
    public double decode() {
        syndrome.clear();
        for (int i = shots.start(next); i < shots.end(next); i++) {
            syndrome.add(shots.at(i));
        }
        next = (next + 1) % shots.count();
        correction.clear();
        decoder.decode(syndrome, correction);
        return correction.weight();
    }
}
