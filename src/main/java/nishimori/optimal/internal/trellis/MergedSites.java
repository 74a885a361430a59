package nishimori.optimal.internal.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import nishimori.fault.FaultModel;
import nishimori.fault.Shot;
import nishimori.fault.Symptom;

/**
 * A fault model without its repetitions. Faults of one site with the same symptom become one outcome, and sites whose
 * only outcome is the same become one site. Neither depends on the probabilities, so a shot may bring its own.
 */
final class MergedSites {
    private static final int HARMLESS = -1;

    /** What a sum of exclusive probabilities may lack of 1 by rounding alone. */
    private static final double ROUNDING = 1e-15;

    final FaultModel model;
    private final List<Symptom> symptoms = new ArrayList<>();
    private final int[] firstOutcome;
    private final int[] outcomeOfFault;

    MergedSites(FaultModel model) {
        this.model = model;
        outcomeOfFault = new int[model.faults()];
        int[] starts = new int[model.sites() + 1];
        int sites = 0;
        Map<Symptom, Integer> loneOutcomes = new HashMap<>();
        for (int site = 0; site < model.sites(); site++) {
            int first = model.firstFault(site);
            Symptom[] own = new Symptom[model.firstFault(site + 1) - first];
            Arrays.setAll(own, i -> model.fault(first + i).symptom());
            Map<Symptom, Integer> numbers = new LinkedHashMap<>();
            for (Symptom symptom : own) {
                if (!symptom.isEmpty()) {
                    numbers.putIfAbsent(symptom, symptoms.size() + numbers.size());
                }
            }
            boolean isNew = !numbers.isEmpty();
            if (numbers.size() == 1) {
                Symptom lone = numbers.keySet().iterator().next();
                int outcome = loneOutcomes.computeIfAbsent(lone, unseen -> symptoms.size());
                isNew = outcome == symptoms.size();
                numbers.put(lone, outcome);
            }
            if (isNew) {
                symptoms.addAll(numbers.keySet());
                starts[++sites] = symptoms.size();
            }
            for (int i = 0; i < own.length; i++) {
                outcomeOfFault[first + i] = numbers.getOrDefault(own[i], HARMLESS);
            }
        }
        firstOutcome = Arrays.copyOf(starts, sites + 1);
    }

    int sites() {
        return firstOutcome.length - 1;
    }

    int outcomes() {
        return symptoms.size();
    }

    /** A site owns the outcomes from this one up to the first of the next site. */
    int firstOutcome(int site) {
        return firstOutcome[site];
    }

    Symptom symptom(int outcome) {
        return symptoms.get(outcome);
    }

    /** The probability of each outcome, from that of each of the model's faults. */
    double[] probabilities(IntToDoubleFunction ofFault) {
        double[] merged = new double[outcomes()];
        double[] ofSite = new double[outcomes()];
        for (int site = 0; site < model.sites(); site++) {
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                if (outcomeOfFault[fault] != HARMLESS) {
                    ofSite[outcomeOfFault[fault]] += ofFault.applyAsDouble(fault);
                }
            }
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                int outcome = outcomeOfFault[fault];
                if (outcome != HARMLESS) {
                    double p = Math.min(1, ofSite[outcome]);
                    merged[outcome] = merged[outcome] * (1 - p) + p * (1 - merged[outcome]);
                    ofSite[outcome] = 0;
                }
            }
        }
        return merged;
    }

    /** The probability that none of a site's outcomes strikes. */
    double nothing(int site, double[] probabilities) {
        double rest = 1;
        for (int outcome = firstOutcome[site]; outcome < firstOutcome[site + 1]; outcome++) {
            rest -= probabilities[outcome];
        }
        return rest < ROUNDING ? 0 : rest;
    }

    /** The outcomes that struck in a shot. */
    BitSet struck(Shot shot) {
        BitSet struck = new BitSet();
        for (int i = 0; i < shot.faultCount(); i++) {
            if (outcomeOfFault[shot.fault(i)] != HARMLESS) {
                struck.flip(outcomeOfFault[shot.fault(i)]);
            }
        }
        return struck;
    }
}
