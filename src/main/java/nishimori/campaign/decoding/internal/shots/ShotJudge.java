package nishimori.campaign.decoding.internal.shots;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import nishimori.decode.Correction;
import nishimori.decode.Decoder;
import nishimori.decode.internal.outside.SelfTimed;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.optimal.Posterior;
import nishimori.optimal.Verdict;
import nishimori.optimal.WormDecoder;
import nishimori.random.Seed;

/** Has one thread's decoder decode shots, and holds its answers against the truth. Closing it closes the decoder. */
abstract class ShotJudge implements AutoCloseable {
    final Decoder decoder;

    private ShotJudge(Decoder decoder) {
        this.decoder = decoder;
    }

    /** Takes the shot of this number in its source. Outcomes reach the result in order, by {@link #flush} at the latest. */
    abstract void judge(Shot shot, long number, ChunkResult result);

    /** Whether some shots that were taken are not in the result yet. */
    boolean holdsShots() {
        return false;
    }

    void flush(ChunkResult result) {}

    /** Whether the times in the results are the decoder's own, and not the wall time of this thread. */
    final boolean isSelfTimed() {
        return decoder.capability(SelfTimed.class).isPresent();
    }

    @Override
    public final void close() {
        decoder.close();
    }

    private static void count(Syndrome syndrome, BitSet truth, Correction answer, long nanos, ChunkResult result) {
        result.add(!answer.flips().equals(truth), syndrome.count(), answer.weight(), answer.missesSyndrome(), nanos);
    }

    /** Decodes each shot as it comes. */
    static final class Single extends ShotJudge {
        private final Correction correction = new Correction();

        Single(Decoder decoder) {
            super(decoder);
        }

        @Override
        void judge(Shot shot, long number, ChunkResult result) {
            correction.clear();
            long start = System.nanoTime();
            decoder.decode(shot.syndrome(), correction);
            count(shot.syndrome(), shot.flips(), correction, System.nanoTime() - start, result);
        }
    }

    /** Gathers copies of shots for a decoder that wants many at once. They share the time of their batch equally. */
    static final class Batched extends ShotJudge {
        private final int detectors;
        private final List<Syndrome> syndromes = new ArrayList<>();
        private final List<BitSet> truths = new ArrayList<>();
        private final List<Correction> corrections = new ArrayList<>();
        private int held;

        Batched(Decoder decoder, int detectors) {
            super(decoder);
            this.detectors = detectors;
        }

        @Override
        void judge(Shot shot, long number, ChunkResult result) {
            if (held == syndromes.size()) {
                syndromes.add(new Syndrome(detectors));
                truths.add(new BitSet());
                corrections.add(new Correction());
            }
            copy(shot.syndrome(), syndromes.get(held));
            truths.get(held).clear();
            truths.get(held).or(shot.flips());
            corrections.get(held).clear();
            if (++held >= decoder.batchSize()) {
                flush(result);
            }
        }

        @Override
        boolean holdsShots() {
            return held > 0;
        }

        @Override
        void flush(ChunkResult result) {
            if (held == 0) {
                return;
            }
            long start = System.nanoTime();
            decoder.decodeBatch(syndromes.subList(0, held), corrections.subList(0, held));
            long wall = System.nanoTime() - start;
            long nanos = decoder.capability(SelfTimed.class)
                            .map(SelfTimed::lastNanos)
                            .orElse(wall)
                    / held;
            for (int i = 0; i < held; i++) {
                count(syndromes.get(i), truths.get(i), corrections.get(i), nanos, result);
            }
            held = 0;
        }

        private static void copy(Syndrome from, Syndrome to) {
            to.clear();
            for (int i = 0; i < from.count(); i++) {
                to.add(from.event(i));
            }
            double[] own = from.probabilities();
            if (own != null) {
                // A sampler reuses its array for the next shot.
                to.setProbabilities(own.clone());
            }
        }
    }

    /** Also makes the planted run of the optimal decoder, which is told the truth and bounds it from below. */
    static final class Planted extends ShotJudge {
        private final Posterior posterior;
        private final WormDecoder optimal;
        private final Seed seed;

        Planted(Posterior posterior, WormDecoder optimal, Seed seed) {
            super(optimal);
            this.posterior = posterior;
            this.optimal = optimal;
            this.seed = seed;
        }

        @Override
        void judge(Shot shot, long number, ChunkResult result) {
            long start = System.nanoTime();
            Verdict verdict = optimal.judge(shot, seed.with(number));
            result.add(
                    verdict.failed(), shot.syndrome().count(), Double.NaN, optimal.gaveUp(), System.nanoTime() - start);
            result.addVerdict(verdict, posterior);
        }
    }
}
