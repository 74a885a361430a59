package nishimori.optimal.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import nishimori.fault.Symptom;
import nishimori.internal.gf2.BitVector;
import nishimori.internal.gf2.EchelonBasis;

/** All sums of up to 30 independent symptoms. Each sum is named by a mask, with one bit for each basis vector. */
public final class SymptomSpan {
    /** As a vector, a symptom has its observables from here on, so a pivot is a detector wherever there is one. */
    private static final int FIRST_OBSERVABLE = 1 << 30;

    private final EchelonBasis basis = new EchelonBasis();

    /** The basis again, in the form that callers use. */
    private final List<Symptom> symptoms = new ArrayList<>();

    /** A symptom as a sum of basis vectors and a rest that holds no pivot. */
    public record Sum(int mask, Symptom rest) {}

    public int rank() {
        return basis.rank();
    }

    /** Grows to hold a symptom, and returns its mask. Earlier masks keep their meaning. */
    public int add(Symptom symptom) {
        BitVector rest = vectorOf(symptom);
        int mask = (int) basis.split(rest).mask();
        if (rest.isZero()) {
            return mask;
        }
        basis.add(rest);
        symptoms.add(mask == 0 ? symptom : symptomOf(rest));
        return mask | (1 << (rank() - 1));
    }

    public Sum split(Symptom symptom) {
        // Most sites of a large model have one symptom, which needs no elimination.
        if (rank() == 1 && symptom.equals(symptoms.get(0))) {
            return new Sum(1, Symptom.NONE);
        }
        BitVector rest = vectorOf(symptom);
        int mask = (int) basis.split(rest).mask();
        return new Sum(mask, mask == 0 ? symptom : symptomOf(rest));
    }

    public Symptom symptom(int mask) {
        Symptom sum = Symptom.NONE;
        for (int bits = mask; bits != 0; bits &= bits - 1) {
            sum = sum.xor(symptoms.get(Integer.numberOfTrailingZeros(bits)));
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
            if (basis.pivot(bit) >= FIRST_OBSERVABLE) {
                mask |= 1 << bit;
            }
        }
        return mask;
    }

    private static BitVector vectorOf(Symptom symptom) {
        BitVector vector = new BitVector();
        for (int i = 0; i < symptom.detectorCount(); i++) {
            vector.flip(symptom.detector(i));
        }
        for (int i = 0; i < symptom.observableCount(); i++) {
            vector.flip(FIRST_OBSERVABLE + symptom.observable(i));
        }
        return vector;
    }

    private static Symptom symptomOf(BitVector vector) {
        if (vector.isZero()) {
            return Symptom.NONE;
        }
        int[] ones = vector.ones();
        int detectors = 0;
        while (detectors < ones.length && ones[detectors] < FIRST_OBSERVABLE) {
            detectors++;
        }
        int[] observables = Arrays.copyOfRange(ones, detectors, ones.length);
        Arrays.setAll(observables, i -> observables[i] - FIRST_OBSERVABLE);
        return new Symptom(Arrays.copyOf(ones, detectors), observables);
    }
}
