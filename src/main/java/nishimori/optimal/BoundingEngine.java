package nishimori.optimal;

import java.util.BitSet;
import java.util.Map;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.optimal.internal.trellis.TrellisSearch;
import nishimori.optimal.internal.worm.ClassCounter;
import nishimori.optimal.internal.worm.WormSampler;
import org.apache.commons.rng.UniformRandomProvider;

/** The two halves of a {@link Verdict}, from either method. One instance serves one thread. */
interface BoundingEngine {
    /** Turns to a new shot, and weighs its classes from the syndrome alone. */
    ClassProbabilities blind(Syndrome syndrome);

    /** Weighs the classes of that shot again, knowing its true error. */
    ClassProbabilities planted(Shot shot, UniformRandomProvider random);

    /** Whether the blind answer is only a guess, since no error with the syndrome was found. */
    boolean gaveUp();

    /** The work that the present shot has taken. */
    long steps();

    /** The passes of the trellis. */
    record Passes(TrellisSearch search) implements BoundingEngine {
        @Override
        public ClassProbabilities blind(Syndrome syndrome) {
            return ClassProbabilities.from(search.blind(syndrome));
        }

        @Override
        public ClassProbabilities planted(Shot shot, UniformRandomProvider random) {
            return ClassProbabilities.from(search.planted(shot, random));
        }

        @Override
        public boolean gaveUp() {
            return search.gaveUp();
        }

        @Override
        public long steps() {
            return search.work();
        }
    }

    /** Chains of worms. The planted one is as long as the blind one, whose length depends on the syndrome alone. */
    final class Chains implements BoundingEngine {
        private final WormSampler sampler;
        private long samples;

        Chains(WormSampler sampler) {
            this.sampler = sampler;
        }

        @Override
        public ClassProbabilities blind(Syndrome syndrome) {
            ClassCounter visits = sampler.blind(syndrome);
            samples = visits.samples();
            return frequencies(visits);
        }

        @Override
        public ClassProbabilities planted(Shot shot, UniformRandomProvider random) {
            return frequencies(sampler.planted(shot, samples, random));
        }

        @Override
        public boolean gaveUp() {
            return false;
        }

        @Override
        public long steps() {
            return sampler.steps();
        }

        private ClassProbabilities frequencies(ClassCounter visits) {
            ClassProbabilities whole = ClassProbabilities.from(visits.frequencies());
            for (Map<BitSet, Double> summed : sampler.summedFlips()) {
                whole = whole.convolvedWith(summed);
            }
            return whole;
        }
    }
}
