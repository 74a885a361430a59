package nishimori.optimal.internal.worm;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import nishimori.decode.Matching;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;

/** Runs the blind and the planted chain of one shot at a time, and counts their classes. One serves one thread. */
public final class WormSampler {
    private final WormModel model;
    private final Matching matching;
    private final WormChain chain;
    private long steps;

    public WormSampler(WormModel model) {
        this.model = model;
        matching = model.matchings.get();
        chain = new WormChain(model);
    }

    /** Turns to a new shot, and runs a chain from its matching. It has no samples if the syndrome is impossible. */
    public ClassCounter blind(Syndrome syndrome) {
        steps = 0;
        ClassCounter visits = new ClassCounter();
        if (!matching.match(syndrome)) {
            return visits;
        }
        chain.condition(syndrome);
        chain.startFrom(matching);
        visits.add(chain.errors());
        UniformRandomProvider random = seedOf(syndrome).stream();
        long shortest = model.length.shortest(syndrome.count(), model.correlated);
        for (long until = shortest; steps < until; until = model.length.next(steps, shortest, visits)) {
            while (steps < until) {
                advance(visits, random);
            }
        }
        return visits;
    }

    /** Runs a chain from the true error of the shot whose syndrome {@link #blind} was given last. */
    public ClassCounter planted(Shot shot, long samples, UniformRandomProvider random) {
        chain.startFrom(shot);
        ClassCounter visits = new ClassCounter();
        visits.add(chain.errors());
        while (visits.samples() < samples) {
            advance(visits, random);
        }
        return visits;
    }

    /**
     * The noise that no detector sees and that the chains leave out, as independent distributions of flipped
     * observables. A shot's whole class is its sampled class plus one draw from each.
     */
    public List<Map<BitSet, Double>> summedFlips() {
        return chain.errors().summedFlips();
    }

    /** The worm steps of the present shot's chains. */
    public long steps() {
        return steps;
    }

    private void advance(ClassCounter visits, UniformRandomProvider random) {
        steps += chain.round(random);
        visits.add(chain.errors());
    }

    private static Seed seedOf(Syndrome syndrome) {
        Seed seed = Seed.of(0).with("blind");
        for (int i = 0; i < syndrome.count(); i++) {
            seed = seed.with(syndrome.event(i));
        }
        return seed;
    }
}
