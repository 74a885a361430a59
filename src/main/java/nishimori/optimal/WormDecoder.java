package nishimori.optimal;

import nishimori.decode.Correction;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.random.Seed;

/**
 * The decoder of a {@link Posterior}, for one thread. Despite its name it uses the worms or the trellis, as {@link
 * Posterior#method} says.
 *
 * <p>The <em>blind</em> run sees only the syndrome. It is a real decoder, so it fails at least as often as the optimal one.
 * The <em>planted</em> run is also told the true error, in such a way that its class weights are right on average, and its
 * largest is too large on average. How much work it does depends on the syndrome alone: a dependence on the true error, or
 * on its own result, would spoil that.
 */
public final class WormDecoder implements ClassDecoder {
    private final String source;
    private final BoundingEngine engine;

    WormDecoder(String source, BoundingEngine engine) {
        this.source = source;
        this.engine = engine;
    }

    @Override
    public ClassProbabilities classes(Syndrome syndrome) {
        return engine.blind(syndrome);
    }

    @Override
    public void decode(Syndrome syndrome, Correction correction) {
        classes(syndrome).predict(correction);
        if (engine.gaveUp()) {
            correction.markMissed();
            correction.setConfidence(0);
        }
    }

    /**
     * Makes both runs on a shot that was drawn from this model, with its faults recorded.
     *
     * @param seed drives the planted run, and must differ from shot to shot
     */
    public Verdict judge(Shot shot, Seed seed) {
        ClassProbabilities blind = engine.blind(shot.syndrome());
        if (blind.isImpossible()) {
            throw new IllegalArgumentException("No error of " + source + " has this shot's syndrome.");
        }
        if (shot.faultCount() == 0
                && (shot.syndrome().count() > 0 || !shot.flips().isEmpty())) {
            throw new IllegalArgumentException("The shot does not record its faults. Draw it with a Sampler.");
        }
        ClassProbabilities planted = engine.planted(shot, seed.with("planted").stream());
        return new Verdict(blind, planted, !blind.likeliest().flips().equals(shot.flips()), engine.steps());
    }

    /** Whether the last shot's prediction was only a guess, since the trellis found no error with its syndrome. */
    public boolean gaveUp() {
        return engine.gaveUp();
    }
}
