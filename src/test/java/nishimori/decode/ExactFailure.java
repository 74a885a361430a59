package nishimori.decode;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;

/** A decoder's exact failure rate on a small model, from the plain convolution of its sites. */
final class ExactFailure {
    private ExactFailure() {}

    static double of(String decoder, FaultModel model) {
        Decoder instance = Decoders.parse(decoder).prepare(model).get();
        double failure = 0;
        for (Map.Entry<Symptom, Double> outcome : outcomes(model).entrySet()) {
            Correction correction = RandomGraphs.decode(
                    instance, RandomGraphs.syndrome(model, outcome.getKey().detectors()));
            if (correction.isImpossible()) {
                throw new AssertionError(decoder + " finds " + outcome.getKey() + " impossible");
            }
            boolean right = Arrays.equals(
                    correction.flips().stream().toArray(), outcome.getKey().observables());
            failure += right ? 0 : outcome.getValue();
        }
        return failure;
    }

    private static Map<Symptom, Double> outcomes(FaultModel model) {
        Map<Symptom, Double> outcomes = Map.of(Symptom.NONE, 1.0);
        for (int site = 0; site < model.sites(); site++) {
            Map<Symptom, Double> next = new HashMap<>();
            double nothing = 1;
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                add(outcomes, model.fault(fault).symptom(), model.probability(fault), next);
                nothing -= model.probability(fault);
            }
            add(outcomes, Symptom.NONE, nothing < 1e-12 ? 0 : nothing, next);
            outcomes = next;
        }
        return outcomes;
    }

    private static void add(Map<Symptom, Double> outcomes, Symptom shift, double chance, Map<Symptom, Double> sum) {
        if (chance > 0) {
            outcomes.forEach((symptom, p) -> sum.merge(symptom.xor(shift), p * chance, Double::sum));
        }
    }
}
