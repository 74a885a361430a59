package nishimori.stim.internal.errors;

import java.util.ArrayList;
import java.util.List;
import nishimori.fault.Symptom;

/**
 * Splits each case of one noise channel into those of its other cases that are edges.
 *
 * <p>Even a case with two detectors is split if each of them is a case alone. Otherwise a Y error at a corner of a
 * surface code would join the X and Z graphs.
 */
final class ChannelEdges {
    private final Symptom[] cases;

    /** A bit for each case that is an edge and cannot be split further. */
    private final int edges;

    /**
     * The cases form a group: case {@code a ^ b} flips what {@code a} and {@code b} flip together. Unless {@code split}
     * is set, each stays whole.
     */
    ChannelEdges(Symptom[] cases, boolean split) {
        this.cases = cases;
        edges = split ? findEdges() : 0;
    }

    /** The case as edges with no detector in common, or whole if there are none such. */
    List<Symptom> parts(int index) {
        if (cases[index].detectorCount() > 1 && (edges >> index & 1) == 0) {
            List<Symptom> parts = new ArrayList<>(4);
            if (cover(index, parts)) {
                return parts;
            }
        }
        return List.of(cases[index]);
    }

    private int findEdges() {
        int singles = 0;
        for (int i = 1; i < cases.length; i++) {
            singles |= cases[i].detectorCount() == 1 ? 1 << i : 0;
        }
        int found = singles;
        for (int i = 1; i < cases.length; i++) {
            found |= cases[i].detectorCount() == 2 && !holdsAny(i, singles) ? 1 << i : 0;
        }
        return found;
    }

    private boolean holdsAny(int whole, int candidates) {
        for (int rest = candidates; rest != 0; rest &= rest - 1) {
            if (holds(whole, Integer.numberOfTrailingZeros(rest))) {
                return true;
            }
        }
        return false;
    }

    private boolean holds(int whole, int part) {
        return cases[whole ^ part].detectorCount() == cases[whole].detectorCount() - cases[part].detectorCount();
    }

    private boolean cover(int whole, List<Symptom> parts) {
        if (cases[whole].isEmpty()) {
            return true;
        }
        for (int rest = edges; rest != 0; rest &= rest - 1) {
            int edge = Integer.numberOfTrailingZeros(rest);
            if (holds(whole, edge) && cover(whole ^ edge, parts)) {
                parts.add(cases[edge]);
                return true;
            }
        }
        return false;
    }
}
