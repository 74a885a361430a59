package nishimori.decode.internal.mechanisms;

import nishimori.fault.Syndrome;

/** A decoder that answers with a set of mechanisms, from which flips and weight follow. One instance serves one thread. */
public interface MechanismDecoder {
    /** The answer, which is valid until the next call. */
    Explanation explain(Syndrome syndrome);
}
