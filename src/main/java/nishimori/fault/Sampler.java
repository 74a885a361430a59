package nishimori.fault;

import org.apache.commons.rng.UniformRandomProvider;

/** Draws shots of a fault model, without allocating. One instance serves one thread. */
public interface Sampler {
    /** Overwrites the shot with a new one, which depends on the stream alone. */
    void sample(UniformRandomProvider random, Shot shot);
}
