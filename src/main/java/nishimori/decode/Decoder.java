package nishimori.decode;

import nishimori.fault.Syndrome;

/** Predicts which observables flipped. One instance serves one thread, and is reused from shot to shot. */
public interface Decoder {
    /** Fills in the correction, which arrives cleared. It must depend on this syndrome alone, not on earlier ones. */
    void decode(Syndrome syndrome, Correction correction);
}
