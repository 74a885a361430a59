package nishimori.model;

import java.util.BitSet;
import java.util.function.Supplier;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Syndrome;

/** A model at one size, duration and noise strength: what decoders are told, and the source of their shots. */
public final class Experiment {
    private final FaultModel faults;
    private final Supplier<Sampler> samplers;
    private final BitSet postselected;

    Experiment(FaultModel faults, Supplier<Sampler> samplers) {
        this(faults, samplers, new BitSet());
    }

    private Experiment(FaultModel faults, Supplier<Sampler> samplers, BitSet postselected) {
        this.postselected = postselected;
        this.faults = faults;
        this.samplers = samplers;
    }

    /** An experiment whose shots carry nothing but their detection events. */
    public static Experiment of(FaultModel faults) {
        return new Experiment(faults, Sampler.prepare(faults));
    }

    Experiment postselecting(BitSet detectors) {
        return new Experiment(faults, samplers, detectors);
    }

    public FaultModel faults() {
        return faults;
    }

    /** A new set of the detectors that discard a shot when they fire. They are still part of {@link #faults}. */
    public BitSet postselected() {
        return (BitSet) postselected.clone();
    }

    /** Whether a shot is thrown away undecoded, because a post-selected detector fired. */
    public boolean discards(Syndrome syndrome) {
        int beyondLast = postselected.length();
        for (int i = 0; i < syndrome.count() && syndrome.event(i) < beyondLast; i++) {
            if (postselected.get(syndrome.event(i))) {
                return true;
            }
        }
        return false;
    }

    /** A sampler for one thread. It draws every shot, also those that are then discarded. */
    public Sampler newSampler() {
        return samplers.get();
    }
}
