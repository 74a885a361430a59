package nishimori.optimal;

import nishimori.decode.Matching;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;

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
    private final Posterior posterior;
    private final Matching matching;
    private final Chain chain;
    private long steps;

    WormDecoder(Posterior posterior) {
        this.posterior = posterior;
        matching = posterior.matchings.get();
        chain = new Chain(posterior);
    }

    @Override
    public ClassProbabilities classes(Syndrome syndrome) {
        return frequencies(blind(syndrome));
    }

    /**
     * Runs both chains on a shot that was drawn from this model, with its faults recorded.
     *
     * @param seed drives the planted chain, and must differ from shot to shot
     */
    public Verdict judge(Shot shot, Seed seed) {
        Tally blind = blind(shot.syndrome());
        if (blind.samples() == 0) {
            throw new IllegalArgumentException(
                    "No error of " + posterior.model.source() + " has this shot's syndrome.");
        }
        if (shot.faultCount() == 0
                && (shot.syndrome().count() > 0 || !shot.flips().isEmpty())) {
            throw new IllegalArgumentException("The shot does not record its faults. Draw it with a Sampler.");
        }
        chain.startFrom(shot);
        UniformRandomProvider random = seed.with("planted").stream();
        Tally planted = new Tally();
        planted.add(chain.errors());
        while (planted.samples() < blind.samples()) {
            advance(planted, random);
        }
        ClassProbabilities decoded = frequencies(blind);
        return new Verdict(
                decoded, frequencies(planted), !decoded.likeliest().flips().equals(shot.flips()), steps);
    }

    private Tally blind(Syndrome syndrome) {
        steps = 0;
        Tally tally = new Tally();
        if (!matching.match(syndrome)) {
            return tally;
        }
        chain.condition(syndrome);
        chain.startFrom(matching);
        tally.add(chain.errors());
        UniformRandomProvider random = seedOf(syndrome).stream();
        long shortest = posterior.length.shortest(syndrome.count(), posterior.correlated);
        for (long until = shortest; steps < until; until = posterior.length.next(steps, shortest, tally)) {
            while (steps < until) {
                advance(tally, random);
            }
        }
        return tally;
    }

    private ClassProbabilities frequencies(Tally tally) {
        return chain.errors().withSummedCells(tally.frequencies());
    }

    private void advance(Tally tally, UniformRandomProvider random) {
        steps += chain.round(random);
        tally.add(chain.errors());
    }

    private static Seed seedOf(Syndrome syndrome) {
        Seed seed = Seed.of(0).with("blind");
        for (int i = 0; i < syndrome.count(); i++) {
            seed = seed.with(syndrome.event(i));
        }
        return seed;
    }
}
