package nishimori.fault;

import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws shots of a fault model, without allocating. One instance serves one thread. */
public interface Sampler {
    /** Overwrites the shot with a new one, which depends on the stream alone. */
    void sample(UniformRandomProvider random, Shot shot);

    /** The exact sampler of any model. */
    static Sampler of(FaultModel model) {
        return prepare(model).get();
    }

    /** Builds the tables that all threads share, and returns a source of one exact sampler for each. */
    static Supplier<Sampler> prepare(FaultModel model) {
        HazardLine line = new HazardLine(model);
        FlipTable flips = new FlipTable(model, line.faults());
        return () -> new SkipSampler(line, flips);
    }
}
