package nishimori.campaign.decoding;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.model.Experiment;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** A site's fault model and its decoders, built once for all the tasks and threads that work there. */
final class Bench {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

    private final Site site;
    private final Map<String, Supplier<Contestant.Player>> prepared = new ConcurrentHashMap<>();
    private final Map<String, Queue<Seat>> idle = new ConcurrentHashMap<>();
    private @Nullable Experiment experiment;

    /** What one thread needs in order to decode. */
    private record Seat(Sampler sampler, Shot shot, Contestant.Player player) {}

    /** Keeps a bench for as long as it is the last one that some thread used. */
    static final class Cache {
        private final Map<String, WeakReference<Bench>> known = new HashMap<>();
        private final Map<Thread, Bench> last = new WeakHashMap<>();

        synchronized Bench at(Site site) {
            WeakReference<Bench> reference = known.get(site.name());
            Bench bench = reference == null ? null : reference.get();
            if (bench == null) {
                bench = new Bench(site);
                known.put(site.name(), new WeakReference<>(bench));
            }
            last.put(Thread.currentThread(), bench);
            return bench;
        }
    }

    private Bench(Site site) {
        this.site = site;
    }

    /**
     * Extends a tally that starts at shot {@code from} up to shot {@code to}.
     *
     * @param pause called between shots, about every {@code stride} of them
     */
    void play(Contestant contestant, long from, long to, Tally tally, int stride, Runnable pause) {
        Queue<Seat> seats = idle.computeIfAbsent(contestant.label(), label -> new ConcurrentLinkedQueue<>());
        Seat seat = seats.poll();
        if (seat == null) {
            seat = newSeat(contestant);
        }
        tally.totals().setObservables(experiment().faults().observables());
        long counted = tally.totals().nanos();
        long wall = System.nanoTime();
        long cpu = cpuNanos();
        play(seat, from + tally.shots(), to, tally, stride, pause);
        // Only the wall clock is cheap enough to read for each shot, and it also runs while other work has the core.
        double share = (double) (cpuNanos() - cpu) / (System.nanoTime() - wall);
        tally.totals().discountTime(counted, share > 0 && share < 1 ? share : 1);
        seats.add(seat);
    }

    private void play(Seat seat, long from, long to, Tally tally, int stride, Runnable pause) {
        long next = from;
        int untilPause = stride;
        for (long batch = next / Site.BATCH; next < to; batch++) {
            UniformRandomProvider random = site.seed().with(batch).stream();
            long end = Math.min(to, (batch + 1) * Site.BATCH);
            for (long skipped = batch * Site.BATCH; skipped < next; skipped++) {
                seat.sampler.sample(random, seat.shot);
            }
            for (; next < end; next++) {
                seat.sampler.sample(random, seat.shot);
                seat.player.play(seat.shot, next, tally);
                if (--untilPause == 0) {
                    untilPause = stride;
                    pause.run();
                }
            }
        }
    }

    private static long cpuNanos() {
        return THREADS.isCurrentThreadCpuTimeSupported() ? THREADS.getCurrentThreadCpuTime() : 0;
    }

    private Seat newSeat(Contestant contestant) {
        Experiment built = experiment();
        Supplier<Contestant.Player> players =
                prepared.computeIfAbsent(contestant.label(), label -> contestant.prepare(built.faults(), site.seed()));
        return new Seat(built.newSampler(), new Shot(built.faults()), players.get());
    }

    private synchronized Experiment experiment() {
        if (experiment == null) {
            experiment = site.experiment();
        }
        return experiment;
    }
}
