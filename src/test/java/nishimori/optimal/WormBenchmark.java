package nishimori.optimal;

import java.util.concurrent.TimeUnit;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.model.Models;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;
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

/** Whole shots near threshold, with both chains. The row {@code steps} gives the worm steps per microsecond. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class WormBenchmark {
    @Param({"rpgm 8 0.031", "rcpgm 8 0.051", "rotated-circuit 5 0.014"})
    public String point;

    private final UniformRandomProvider random = Seed.of(1).stream();
    private Sampler sampler;
    private Shot shot;
    private WormDecoder decoder;

    @State(Scope.Thread)
    @AuxCounters
    public static class Work {
        public long steps;
    }

    @Setup
    public void prepare() {
        String[] words = point.split(" ", -1);
        int size = Integer.parseInt(words[1]);
        FaultModel model = Models.builtIn(words[0]).faults(size, size, Double.parseDouble(words[2]));
        sampler = Sampler.of(model);
        shot = new Shot(model);
        decoder = new Optimal().withMethod(Optimal.Method.WORM).posterior(model).newDecoder();
    }

    @Benchmark
    public void judge(Work work) {
        sampler.sample(random, shot);
        work.steps += decoder.judge(shot, Seed.of(random.nextLong())).steps();
    }
}
