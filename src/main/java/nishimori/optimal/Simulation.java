package nishimori.optimal;

import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.random.Seed;

/** Draws shots of a model and judges them, on several threads. The sums do not depend on how many. */
final class Simulation {
    private static final int SHOTS_AT_ONCE = 4096;

    private record Bench(Sampler sampler, Shot shot, WormDecoder decoder) {
        Bracket judge(Seed seed) {
            sampler.sample(seed.with("shot").stream(), shot);
            return Bracket.EMPTY.plus(decoder.judge(shot, seed));
        }
    }

    private Simulation() {}

    static Bracket run(Posterior posterior, long shots, Seed seed, int threads) {
        Supplier<Sampler> samplers = Sampler.prepare(posterior.model);
        ThreadLocal<Bench> benches = ThreadLocal.withInitial(
                () -> new Bench(samplers.get(), new Shot(posterior.model), posterior.newDecoder()));
        ForkJoinPool pool = new ForkJoinPool(threads);
        try {
            Bracket sum = Bracket.EMPTY;
            for (long first = 0; first < shots; first += SHOTS_AT_ONCE) {
                List<ForkJoinTask<Bracket>> tasks = LongStream.range(first, Math.min(shots, first + SHOTS_AT_ONCE))
                        .mapToObj(shot -> pool.submit(() -> benches.get().judge(seed.with(shot))))
                        .toList();
                sum = tasks.stream().map(ForkJoinTask::join).reduce(sum, Bracket::plus);
            }
            return sum;
        } finally {
            pool.shutdownNow();
        }
    }
}
