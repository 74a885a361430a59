package nishimori.model;

import java.util.function.Supplier;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;

/** A model at one size, duration and noise strength: what decoders are told, and the source of their shots. */
public final class Experiment {
    private final FaultModel faults;
    private final Supplier<Sampler> samplers;

    Experiment(FaultModel faults, Supplier<Sampler> samplers) {
        this.faults = faults;
        this.samplers = samplers;
    }

    /** An experiment whose shots carry nothing but their detection events. */
    static Experiment of(FaultModel faults) {
        return new Experiment(faults, Sampler.prepare(faults));
    }

    public FaultModel faults() {
        return faults;
    }

    /** A sampler for one thread. */
    public Sampler newSampler() {
        return samplers.get();
    }
}
