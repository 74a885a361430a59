package nishimori.stim.internal.errors;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nishimori.fault.Symptom;

/** Splits what its own channel could not, using the edges that occur anywhere in the circuit. */
final class KnownEdges {
    /** Bounds the search for an exact split, which is exponential in the worst case. */
    private static final int SEARCH_STEPS = 10_000;

    private static final int MOST_DETECTORS = 64;

    private static final int BOUNDARY = -1;

    private record EdgeEnds(int lower, int upper) {}

    /** Edges with the same ends differ in their observables. */
    private final Map<EdgeEnds, List<Symptom>> edges = new HashMap<>();

    private int steps;

    KnownEdges(List<Symptom> parts) {
        for (Symptom part : parts) {
            if (part.detectorCount() == 1 || part.detectorCount() == 2) {
                edges.computeIfAbsent(ends(part, 0, 1), unused -> new ArrayList<>(1))
                        .add(part);
            }
        }
    }

    /**
     * The symptom as known edges with no detector in common; failing that, as known edges and one new one; failing
     * that, whole.
     */
    List<Symptom> split(Symptom symptom) {
        List<Symptom> parts = new ArrayList<>();
        if (symptom.detectorCount() > 2 && symptom.detectorCount() <= MOST_DETECTORS) {
            for (int spare = 0; spare <= 2; spare++) {
                steps = 0;
                if (cover(symptom, 0, spare, parts)) {
                    return parts;
                }
            }
        }
        return List.of(symptom);
    }

    /** Covers all but the first {@code skipped} detectors, which are left for a new edge of at most {@code spare}. */
    private boolean cover(Symptom rest, int skipped, int spare, List<Symptom> parts) {
        if (rest.detectorCount() == skipped) {
            if (skipped > 0) {
                parts.add(rest);
            }
            return skipped > 0 || rest.isEmpty();
        }
        if (++steps > SEARCH_STEPS) {
            return false;
        }
        for (int i = skipped + 1; i <= rest.detectorCount(); i++) {
            for (Symptom edge : edges.getOrDefault(ends(rest, skipped, i), List.of())) {
                if (cover(rest.xor(edge), skipped, spare, parts)) {
                    parts.add(edge);
                    return true;
                }
            }
        }
        return skipped < spare && cover(rest, skipped + 1, spare, parts);
    }

    private static EdgeEnds ends(Symptom symptom, int lower, int upper) {
        return new EdgeEnds(
                symptom.detector(lower), upper < symptom.detectorCount() ? symptom.detector(upper) : BOUNDARY);
    }
}
