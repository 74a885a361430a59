package nishimori.optimal.internal.trellis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nishimori.fault.Symptom;

/** Finds the places at which two errors with one syndrome differ. */
final class ErrorDisputes {
    /**
     * A connected set of branches that just one of the two errors takes. It flips no detector.
     *
     * @param logOdds how much likelier it makes the first error than the second
     */
    record Dispute(List<Integer> branches, double logOdds, boolean changesClass) {}

    private ErrorDisputes() {}

    static List<Dispute> between(ErrorTrail first, ErrorTrail second, SiteBranches all) {
        BitSet left = first.differenceFrom(second);
        if (left.isEmpty()) {
            return List.of();
        }
        BitSet ofFirst = first.differenceFrom(ErrorTrail.EMPTY);
        Map<Integer, List<Integer>> atDetector = new HashMap<>();
        left.stream().forEach(branch -> {
            for (int detector : all.symptoms.get(branch).detectors()) {
                atDetector
                        .computeIfAbsent(detector, unseen -> new ArrayList<>())
                        .add(branch);
            }
        });
        List<Dispute> disputes = new ArrayList<>();
        for (int seed = left.nextSetBit(0); seed >= 0; seed = left.nextSetBit(seed)) {
            List<Integer> members = new ArrayList<>(List.of(seed));
            left.clear(seed);
            double logOdds = 0;
            Symptom net = Symptom.NONE;
            for (int i = 0; i < members.size(); i++) {
                int branch = members.get(i);
                logOdds += (ofFirst.get(branch) ? 1 : -1) * StrictMath.log(all.odds[branch]);
                net = net.xor(all.symptoms.get(branch));
                for (int detector : all.symptoms.get(branch).detectors()) {
                    for (int neighbour : atDetector.getOrDefault(detector, List.of())) {
                        if (left.get(neighbour)) {
                            left.clear(neighbour);
                            members.add(neighbour);
                        }
                    }
                }
            }
            disputes.add(new Dispute(members, logOdds, net.observableCount() > 0));
        }
        return disputes;
    }
}
