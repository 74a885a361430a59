package nishimori.campaign.decoding.internal.shots;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import nishimori.analysis.decoding.Outcomes;
import nishimori.analysis.decoding.Rate;
import nishimori.analysis.decoding.Sweep;
import nishimori.analysis.decoding.SweepPoint;
import nishimori.internal.WorkerPool;
import nishimori.model.Experiment;
import nishimori.optimal.Bracket;
import nishimori.random.Seed;

/**
 * Brackets the optimum of one experiment, with other decoders on the same shots, and stores nothing.
 *
 * <p>The shots come in blocks that are fixed in advance and added in order, so the result depends only on how many shots
 * were taken. The blocks start at one shot and grow, since a shot may take microseconds or seconds.
 */
public final class OptimumSurvey {
    private static final int LONGEST_BLOCK = 1000;

    /** A block is this many times shorter than all before it, which limits how far a time limit is passed. */
    private static final int GROWTH = 64;

    private static final long NANOS_BETWEEN_LOOKS = 2_000_000;
    private static final int BLOCKS_PER_THREAD = 64;

    private final ShotRunner runner;
    private final List<MeasuredDecoder> decoders;
    private final List<ShotTotals> totals;
    private final Outcomes outcomes;
    private volatile boolean abandoned;

    /** Watches a survey, and decides when it ends. Its methods are called often, {@link #isOver} from any thread. */
    public interface Watcher {
        /** Whether to start no more shots. Those under way are finished, as leaving out slow ones would bias the rates. */
        boolean isOver();

        /** Whether to stop at once, with the shots that are finished. */
        boolean isInterrupted();

        void show(long shotsDrawn, Bracket bracket);
    }

    /** The first decoder must be one that brackets the optimum. */
    public OptimumSurvey(Experiment experiment, List<MeasuredDecoder> decoders, Seed seed) {
        runner = new ShotRunner(() -> experiment, seed);
        this.decoders = List.copyOf(decoders);
        totals = decoders.stream().map(decoder -> new ShotTotals()).toList();
        outcomes = new Outcomes(decoders.stream().map(MeasuredDecoder::label).toList());
    }

    /** Takes up to so many shots. Unless it is interrupted, it takes at least one. */
    public void run(long mostShots, int threads, Watcher watcher) {
        try (WorkerPool pool = new WorkerPool(threads)) {
            Deque<WorkerPool.Job<List<ChunkResult>>> blocks = new ArrayDeque<>();
            long next = 0;
            while (!watcher.isInterrupted()) {
                for (; next < mostShots && blocks.size() < BLOCKS_PER_THREAD * threads; next = end(next, mostShots)) {
                    long from = next;
                    blocks.add(pool.submit(() -> from > 0 && watcher.isOver() ? List.of() : decode(from, mostShots)));
                }
                if (blocks.isEmpty()
                        || (blocks.element().isDone() && !add(blocks.remove().join()))) {
                    break;
                }
                watcher.show(totals.get(0).drawn(), bracket());
                if (!blocks.isEmpty() && !blocks.element().isDone()) {
                    LockSupport.parkNanos(NANOS_BETWEEN_LOOKS);
                }
            }
        } finally {
            abandoned = true;
            runner.closeDecoders();
            decoders.forEach(decoder -> decoder.factory().release());
        }
    }

    public Bracket bracket() {
        return totals.get(0).bracket();
    }

    /** The rates so far, with the optimum's first. At least one shot must have been kept. */
    public Sweep sweep(String model, String variable, SweepPoint point) {
        List<Rate> rates = IntStream.range(0, decoders.size())
                .mapToObj(i -> totals.get(i).rate(point, decoders.get(i).label()))
                .toList();
        return new Sweep(model, variable, rates, Map.of(point, outcomes));
    }

    private static long end(long from, long mostShots) {
        return Math.min(mostShots, from + Math.min(LONGEST_BLOCK, 1 + from / GROWTH));
    }

    /** The last decoder goes first, so that one which refuses the model does so before the optimum is prepared. */
    private List<ChunkResult> decode(long from, long mostShots) {
        long to = end(from, mostShots);
        List<ChunkResult> results = new ArrayList<>();
        for (int i = decoders.size() - 1; i >= 0; i--) {
            ChunkResult result = new ChunkResult((int) (to - from));
            runner.decode(decoders.get(i), from, to, result, 1, this::stopIfAbandoned);
            results.add(0, result);
        }
        return results;
    }

    private void stopIfAbandoned() {
        if (abandoned) {
            throw new CancellationException();
        }
    }

    /** Returns false for a block that was not started. */
    private boolean add(List<ChunkResult> block) {
        if (block.isEmpty()) {
            return false;
        }
        long all = -1L >>> (Long.SIZE - block.size());
        for (int shot = 0; shot < block.get(0).shots(); shot++) {
            long failed = 0;
            for (int i = 0; i < block.size(); i++) {
                failed |= (block.get(i).failed(shot) ? 1L : 0) << i;
            }
            outcomes.addWithRisk(all, failed, block.get(0).risk(shot));
        }
        for (int i = 0; i < block.size(); i++) {
            totals.get(i).add(block.get(i).totals());
        }
        return true;
    }
}
