package nishimori.optimal.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import nishimori.fault.Symptom;

/** All sums of up to 30 independent symptoms. Each sum is named by a mask, with one bit for each basis vector. */
public final class SymptomSpan {
    /** No vector holds the pivot of an earlier one. A pivot is the first detector, or else the first observable. */
    private final List<Symptom> basis = new ArrayList<>();

    /** A symptom as a sum of basis vectors and a rest that holds no pivot. */
    public record Sum(int mask, Symptom rest) {}

    public int rank() {
        return basis.size();
    }

    /** Grows to hold a symptom, and returns its mask. Earlier masks keep their meaning. */
    public int add(Symptom symptom) {
        Sum sum = split(symptom);
        if (sum.rest().isEmpty()) {
            return sum.mask();
        }
        basis.add(sum.rest());
        return sum.mask() | (1 << (rank() - 1));
    }

    public Sum split(Symptom symptom) {
        int mask = 0;
        Symptom rest = symptom;
        for (int bit = 0; bit < rank(); bit++) {
            if (holdsPivot(rest, basis.get(bit))) {
                rest = rest.xor(basis.get(bit));
                mask |= 1 << bit;
            }
        }
        return new Sum(mask, rest);
    }

    public Symptom symptom(int mask) {
        Symptom sum = Symptom.NONE;
        for (int bits = mask; bits != 0; bits &= bits - 1) {
            sum = sum.xor(basis.get(Integer.numberOfTrailingZeros(bits)));
        }
        return sum;
    }

    /** The observables of a sum. */
    public BitSet flips(int mask) {
        BitSet flips = new BitSet();
        Arrays.stream(symptom(mask).observables()).forEach(flips::set);
        return flips;
    }

    /** The bits that flip no detector. Two masks have the same syndrome exactly if they differ only there. */
    public int undetectableBits() {
        int mask = 0;
        for (int bit = 0; bit < rank(); bit++) {
            if (basis.get(bit).detectorCount() == 0) {
                mask |= 1 << bit;
            }
        }
        return mask;
    }

    private static boolean holdsPivot(Symptom symptom, Symptom vector) {
        return vector.detectorCount() > 0
                ? Arrays.binarySearch(symptom.detectors(), vector.detector(0)) >= 0
                : Arrays.binarySearch(symptom.observables(), vector.observable(0)) >= 0;
    }
}
