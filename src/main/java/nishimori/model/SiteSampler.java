package nishimori.model;

import java.util.BitSet;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.fault.Symptom;
import org.apache.commons.rng.UniformRandomProvider;

/** Draws each site in turn. */
final class SiteSampler implements Sampler {
    private final FaultModel model;
    private final BitSet events = new BitSet();

    SiteSampler(FaultModel model) {
        this.model = model;
    }

    @Override
    public void sample(UniformRandomProvider random, Shot shot) {
        shot.clear();
        events.clear();
        for (int site = 0; site < model.sites(); site++) {
            double u = random.nextDouble();
            for (int f = model.firstFault(site); u >= 0 && f < model.firstFault(site + 1); f++) {
                u -= model.fault(f).probability();
                if (u < 0) {
                    shot.addFault(f);
                    Symptom symptom = model.fault(f).symptom();
                    java.util.Arrays.stream(symptom.detectors()).forEach(events::flip);
                    java.util.Arrays.stream(symptom.observables()).forEach(shot.flips()::flip);
                }
            }
        }
        events.stream().forEach(shot.syndrome()::add);
    }
}
