package nishimori.stim;

import nishimori.fault.FaultModel;

/**
 * What each shot of a file holds: detection events, and after them perhaps the flips of the observables.
 *
 * @param appended whether the observables are part of the shot. The dets format labels its bits, so there they are read
 *     in any case.
 */
public record ShotLayout(int detectors, int observables, boolean appended) {
    public static ShotLayout events(FaultModel model) {
        return new ShotLayout(model.detectors(), model.observables(), false);
    }

    public static ShotLayout eventsAndFlips(FaultModel model) {
        return new ShotLayout(model.detectors(), model.observables(), true);
    }

    /** Observables alone: true flips, or predictions. */
    public static ShotLayout flips(FaultModel model) {
        return new ShotLayout(0, model.observables(), true);
    }

    int bits() {
        return detectors + (appended ? observables : 0);
    }

    /** For messages: "24 detectors". */
    String describe() {
        String flips = observables + (observables == 1 ? " observable" : " observables");
        String events = detectors + (detectors == 1 ? " detector" : " detectors");
        if (!appended) {
            return events;
        }
        return detectors == 0 ? flips : events + " and " + flips;
    }

    /** The remedy for data that does not fit. */
    String advice() {
        return "Check the format, and that the file is whole and belongs to this model"
                + (detectors > 0 && observables > 0 ? ", and whether its shots have the observables appended." : ".");
    }
}
