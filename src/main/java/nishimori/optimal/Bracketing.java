package nishimori.optimal;

import nishimori.fault.FaultModel;

/**
 * The {@linkplain nishimori.decode.DecoderFactory#capability capability} of a decoding method that can also bound the
 * optimal failure rate from below, when it is told each shot's true error. A run then reports its {@link Bracket}.
 */
public interface Bracketing {
    /** Does the work that all threads share. */
    Posterior posterior(FaultModel model);
}
