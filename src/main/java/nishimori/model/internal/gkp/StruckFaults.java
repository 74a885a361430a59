package nishimori.model.internal.gkp;

import java.util.BitSet;
import nishimori.fault.FaultModel;
import nishimori.fault.Shot;
import nishimori.fault.Symptom;

/** Turns the faults that a sampler with side information draws into a shot's syndrome and flips. */
public final class StruckFaults {
    private final FaultModel model;
    private final BitSet events;

    public StruckFaults(FaultModel model) {
        this.model = model;
        events = new BitSet(model.detectors());
    }

    public void add(int fault, Shot shot) {
        shot.addFault(fault);
        for (int p = 0; p < model.partCount(fault); p++) {
            Symptom part = model.part(fault, p);
            for (int i = 0; i < part.detectorCount(); i++) {
                events.flip(part.detector(i));
            }
            for (int i = 0; i < part.observableCount(); i++) {
                shot.flips().flip(part.observable(i));
            }
        }
    }

    /** Writes the syndrome, with the shot's own probability of each fault, and starts afresh. */
    public void finish(Shot shot, double[] probabilities) {
        for (int event = events.nextSetBit(0); event >= 0; event = events.nextSetBit(event + 1)) {
            shot.syndrome().add(event);
        }
        shot.syndrome().setProbabilities(probabilities);
        events.clear();
    }
}
