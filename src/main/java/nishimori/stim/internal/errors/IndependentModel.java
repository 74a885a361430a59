package nishimori.stim.internal.errors;

import java.util.List;
import java.util.stream.IntStream;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.input.InputException;
import org.jspecify.annotations.Nullable;

/** Rewrites a fault model as independent errors, which is exact where each site is a one-qubit channel that factorises. */
public final class IndependentModel {
    private IndependentModel() {}

    /**
     * The independent errors, without those that never strike or flip nothing.
     *
     * @param keepParts whether errors keep their parts, or are written whole
     * @param approximateUpTo other exclusive faults are treated as independent up to this probability, and refused above it
     */
    public static FaultModel of(FaultModel model, boolean keepParts, double approximateUpTo) {
        FaultModel.Builder errors = FaultModel.builder(model.source()).observable(model.observables() - 1);
        for (int detector = 0; detector < model.detectors(); detector++) {
            errors.detector(detector, model.coordinates(detector));
        }
        for (int site = 0; site < model.sites(); site++) {
            List<Fault> faults = IntStream.range(model.firstFault(site), model.firstFault(site + 1))
                    .mapToObj(model::fault)
                    .filter(fault -> fault.probability() > 0)
                    .toList();
            double[] exact = factorised(faults);
            for (int i = 0; i < faults.size(); i++) {
                Fault fault = faults.get(i);
                if (exact == null && faults.size() > 1 && fault.probability() > approximateUpTo) {
                    throw InputException.at(
                            model.place(site),
                            "no independent errors equal this noise, and a .dem file holds no others. To treat its"
                                    + " exclusive outcomes as independent, add --approximate_disjoint_errors.");
                }
                double probability = exact == null ? fault.probability() : exact[i + 1];
                if (probability > 0 && !fault.symptom().equals(Symptom.NONE)) {
                    errors.site(
                            keepParts ? withoutEmptyParts(fault, probability) : Fault.of(probability, fault.symptom()));
                }
            }
        }
        return errors.build();
    }

    /** Refuses a model in which some part of an error flips more than two detectors. */
    public static void requireEdges(FaultModel model) {
        for (int fault = 0; fault < model.faults(); fault++) {
            for (int part = 0; part < model.partCount(fault); part++) {
                if (model.part(fault, part).detectorCount() > 2) {
                    throw InputException.at(
                            model.source(),
                            "the error " + model.part(fault, part) + " flips more than two detectors, so it is no edge."
                                    + " Remove --decompose_errors, or add --ignore_decomposition_failures.");
                }
            }
        }
    }

    private static Fault withoutEmptyParts(Fault fault, double probability) {
        return new Fault(
                probability,
                fault.parts().stream()
                        .filter(part -> !part.equals(Symptom.NONE))
                        .toList());
    }

    /** Three faults of which any two make the third are X, Y and Z in some order, and the order does not matter. */
    private static double @Nullable [] factorised(List<Fault> faults) {
        if (faults.size() != 3
                || !faults.get(0)
                        .symptom()
                        .xor(faults.get(1).symptom())
                        .equals(faults.get(2).symptom())) {
            return null;
        }
        return ChannelFaults.factorised(new double[] {
            0,
            faults.get(0).probability(),
            faults.get(1).probability(),
            faults.get(2).probability()
        });
    }
}
