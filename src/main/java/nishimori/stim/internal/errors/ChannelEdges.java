package nishimori.stim.internal.errors;

import java.util.ArrayList;
import java.util.List;
import nishimori.fault.Symptom;
import org.jspecify.annotations.Nullable;

/**
 * Splits each case of one noise channel into those of its other cases that are edges.
 *
 * <p>Even a case with two detectors is split if each of them is a case alone, as Stim does. Otherwise a Y error at a
 * corner of a surface code would join the X and Z graphs. But a matching then adds the pair's probability to both
 * halves, which misleads it where the channel seldom or never makes them. Given the probabilities, such a pair is kept.
 */
final class ChannelEdges {
    /** A pair is kept if it is more than so many times as likely as one of its halves. Mild bias stays below this. */
    private static final double DOMINANCE = 2;

    private final Symptom[] cases;

    /** A bit for each case that is an edge and cannot be split further. */
    private final int edges;

    /** A bit for each case of two detectors that could be split, and is kept. */
    private final int keptPairs;

    /**
     * The cases form a group: case {@code a ^ b} flips what {@code a} and {@code b} flip together. Unless {@code split}
     * is set, each stays whole.
     *
     * @param probabilities of each case; null if no pair is to be kept
     */
    ChannelEdges(Symptom[] cases, boolean split, double @Nullable [] probabilities) {
        this.cases = cases;
        edges = split ? findEdges() : 0;
        keptPairs = split && probabilities != null ? findDominantPairs(probabilities) : 0;
    }

    boolean keepsAPair() {
        return keptPairs != 0;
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

    private int findDominantPairs(double[] probabilities) {
        int found = 0;
        for (int pair = 1; pair < cases.length; pair++) {
            if (cases[pair].detectorCount() != 2) {
                continue;
            }
            double likeliestHalves = -1;
            for (int half = 1; half < cases.length; half++) {
                if (cases[half].detectorCount() == 1 && holds(pair, half)) {
                    likeliestHalves = Math.max(
                            likeliestHalves, Math.min(total(half, probabilities), total(pair ^ half, probabilities)));
                }
            }
            found |= likeliestHalves >= 0 && total(pair, probabilities) > DOMINANCE * likeliestHalves ? 1 << pair : 0;
        }
        return found;
    }

    /** The probability of all the cases that flip the same as this one. */
    private double total(int index, double[] probabilities) {
        double total = 0;
        for (int i = 1; i < cases.length; i++) {
            total += cases[i].equals(cases[index]) ? probabilities[i] : 0;
        }
        return total;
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
        return coverStartingWith(keptPairs, whole, parts) || coverStartingWith(edges, whole, parts);
    }

    private boolean coverStartingWith(int candidates, int whole, List<Symptom> parts) {
        for (int rest = candidates; rest != 0; rest &= rest - 1) {
            int edge = Integer.numberOfTrailingZeros(rest);
            if (holds(whole, edge) && cover(whole ^ edge, parts)) {
                parts.add(cases[edge]);
                return true;
            }
        }
        return false;
    }
}
