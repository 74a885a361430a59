package nishimori.optimal;

import java.util.BitSet;
import java.util.Map;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.optimal.internal.worm.ClassCounter;
import nishimori.optimal.internal.worm.WormModel;
import nishimori.optimal.internal.worm.WormSampler;
import nishimori.random.Seed;

/**
 * Samples the posterior of one shot at a time. One instance serves one thread.
 *
 * <p>The <em>blind</em> chain starts from a matching and is seeded by the syndrome. It is a real decoder, so it fails at
 * least as often as the optimal one. The <em>planted</em> chain starts from the true error, which is a draw from the
 * posterior, and so is every later state. Its class frequencies are therefore unbiased, and by Jensen's inequality their
 * largest is too large on average. It runs for as many rounds as the blind chain did: a length that depended on the true
 * error or on its own path would spoil that.
 */
public final class WormDecoder implements ClassDecoder {
    private final String source;
    private final WormSampler sampler;

    WormDecoder(String source, WormModel model) {
        this.source = source;
        sampler = new WormSampler(model);
    }

    @Override
    public ClassProbabilities classes(Syndrome syndrome) {
        return frequencies(sampler.blind(syndrome));
    }

    /**
     * Runs both chains on a shot that was drawn from this model, with its faults recorded.
     *
     * @param seed drives the planted chain, and must differ from shot to shot
     */
    public Verdict judge(Shot shot, Seed seed) {
        ClassCounter blind = sampler.blind(shot.syndrome());
        if (blind.samples() == 0) {
            throw new IllegalArgumentException("No error of " + source + " has this shot's syndrome.");
        }
        if (shot.faultCount() == 0
                && (shot.syndrome().count() > 0 || !shot.flips().isEmpty())) {
            throw new IllegalArgumentException("The shot does not record its faults. Draw it with a Sampler.");
        }
        ClassCounter planted = sampler.planted(shot, blind.samples(), seed.with("planted").stream());
        ClassProbabilities decoded = frequencies(blind);
        boolean failed = !decoded.likeliest().flips().equals(shot.flips());
        return new Verdict(decoded, frequencies(planted), failed, sampler.steps());
    }

    private ClassProbabilities frequencies(ClassCounter visits) {
        ClassProbabilities whole = ClassProbabilities.from(visits.frequencies());
        for (Map<BitSet, Double> summed : sampler.summedFlips()) {
            whole = whole.convolvedWith(summed);
        }
        return whole;
    }
}
