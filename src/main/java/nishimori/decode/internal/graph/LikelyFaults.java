package nishimori.decode.internal.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;

/**
 * Tells where a model has noise that is likelier than not. The first release decoded such models less well than the same
 * ones with p in place of 1 − p, so their results have a revision of their own.
 */
public final class LikelyFaults {
    private LikelyFaults() {}

    /** Whether any one fault is likelier than not. */
    public static boolean exist(FaultModel model) {
        return IntStream.range(0, model.faults()).anyMatch(fault -> model.probability(fault) > 0.5);
    }

    /** Whether such a fault may sway how a part on over two detectors is split into edges. */
    public static boolean swaySplits(FaultModel model) {
        return exist(model) && hasHyperedge(model);
    }

    /** Whether some site may be likelier than not to flip an edge, which bears on the correlations between edges. */
    public static boolean swayCorrelations(FaultModel model) {
        boolean likelySite = false;
        for (int site = 0; site < model.sites(); site++) {
            if (isLikely(model, site)) {
                if (hasLikelyPart(model, site)) {
                    return true;
                }
                likelySite = true;
            }
        }
        return likelySite && hasHyperedge(model);
    }

    private static boolean isLikely(FaultModel model, int site) {
        double total = 0;
        for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
            total += model.probability(fault);
        }
        return total > 0.5;
    }

    private static boolean hasLikelyPart(FaultModel model, int site) {
        Map<Symptom, Double> chances = new HashMap<>();
        for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
            for (int i = 0; i < model.partCount(fault); i++) {
                chances.merge(model.part(fault, i), model.probability(fault), Double::sum);
            }
        }
        return chances.values().stream().anyMatch(chance -> chance > 0.5);
    }

    private static boolean hasHyperedge(FaultModel model) {
        return IntStream.range(0, model.faults())
                .anyMatch(fault -> IntStream.range(0, model.partCount(fault))
                        .anyMatch(i -> model.part(fault, i).detectorCount() > 2));
    }
}
