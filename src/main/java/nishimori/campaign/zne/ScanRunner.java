package nishimori.campaign.zne;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import nishimori.campaign.CampaignException;
import nishimori.campaign.Listener;
import nishimori.campaign.Progress;
import nishimori.campaign.RunOptions;
import nishimori.internal.WorkerPool;
import nishimori.internal.WorkerPool.Job;
import nishimori.zne.EnergySweep;
import nishimori.zne.LossScan;
import nishimori.zne.Quantity;

/** Computes the sweeps of a scan in parallel: first every channel, the dearest first, and then each depth's fits. */
final class ScanRunner {
    /** Rough costs, in seconds. They only weight the progress display. */
    private static final double COST_PER_CUBED_PHOTON = 2e-6;

    private static final double COST_OF_SWEEP = 0.3;

    /** A channel's peak memory. */
    private static final double BYTES_PER_SQUARED_PHOTON = 4000;

    private final LossScan scan;
    private final Listener listener;
    private final ChannelCache channels;
    private final int threads;
    private final int jobs;
    private final double totalCost;
    private final long started = System.nanoTime();
    private int finished;
    private double finishedCost;

    ScanRunner(LossScan scan, Path folder, RunOptions options) {
        this.scan = scan;
        listener = options.listener();
        channels = new ChannelCache(folder, scan.cutoff(), listener);
        double highest = scan.photons().get(scan.photons().size() - 1);
        double room = Runtime.getRuntime().maxMemory() / (BYTES_PER_SQUARED_PHOTON * highest * highest);
        threads = (int) Math.max(1, Math.min(options.threads(), room));
        jobs = scan.allDepths().size() * scan.photons().size() + scan.depths().size();
        totalCost = scan.allDepths().size()
                        * scan.photons().stream().mapToDouble(ScanRunner::cost).sum()
                + scan.depths().size() * COST_OF_SWEEP;
    }

    List<EnergySweep> run(boolean fit) {
        try (WorkerPool pool = new WorkerPool(threads)) {
            List<Job<?>> points = new ArrayList<>();
            for (double photons :
                    scan.photons().stream().sorted(Comparator.reverseOrder()).toList()) {
                scan.allDepths().forEach(x -> points.add(start(pool, cost(photons), () -> channels.at(photons, x))));
            }
            points.forEach(Job::join);
            List<Job<EnergySweep>> sweeps = scan.depths().stream()
                    .map(depth -> start(pool, COST_OF_SWEEP, () -> sweep(depth, fit)))
                    .toList();
            return sweeps.stream().map(Job::join).toList();
        } catch (OutOfMemoryError e) {
            throw new CampaignException("Java ran out of memory. Give it more, or lower --nbar.", e);
        }
    }

    private EnergySweep sweep(double depth, boolean fit) {
        EnergySweep sweep = new EnergySweep(scan, depth, channels);
        if (fit) {
            List.of(Quantity.values()).forEach(sweep::fit);
        }
        return sweep;
    }

    private <T> Job<T> start(WorkerPool pool, double cost, Supplier<T> job) {
        return pool.submit(() -> {
            T result = job.get();
            count(cost);
            return result;
        });
    }

    private synchronized void count(double cost) {
        finished++;
        finishedCost += cost;
        double fraction = finished == jobs ? 1 : finishedCost / totalCost;
        double seconds = (System.nanoTime() - started) / 1e9;
        listener.progress(new Progress(finished, jobs, fraction, seconds * (1 - fraction) / fraction));
    }

    private static double cost(double photons) {
        return COST_PER_CUBED_PHOTON * Math.pow(photons, 3);
    }
}
