package nishimori.optimal.internal.exact;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.fault.Syndrome;
import nishimori.input.InputException;
import nishimori.optimal.internal.SymptomSpan;
import nishimori.stats.internal.Entropy;

/**
 * The probability of every pair of syndrome and class, from convolving the noise one site at a time. An entry's index is
 * its mask in the span of the faults' symptoms, so impossible syndromes take no room. Immutable.
 */
public final class JointTable {
    private final SymptomSpan span = new SymptomSpan();
    /** The bits of an index that tell the classes of one syndrome apart. */
    private final int classBits;

    private final int[] classes;
    private final double[] joint;

    /**
     * Means over the kept syndromes: the failure of the likeliest class, that of a drawn one, and the entropy in bits.
     *
     * @param discarded the probability of all other syndromes
     */
    public record SyndromeMeans(double failure, double samplingFailure, double classEntropy, double discarded) {}

    /**
     * Builds the table for some probabilities of a model's faults.
     *
     * @param maxBits the most independent detectors and observables
     * @param condition what a refusal says of when that limit holds; may be empty
     * @throws InputException beyond the limit, or if the table does not fit in memory
     */
    public JointTable(FaultModel model, IntToDoubleFunction probability, int maxBits, String condition) {
        int[] masks = masks(model, probability, maxBits, span);
        if (span.rank() > maxBits) {
            throw InputException.at(
                    model.source(),
                    model.detectors() + " detectors and " + model.observables() + " observables are too many for"
                            + " exact, whose limit is " + maxBits + " independent ones in all" + condition
                            + ". Use optimal, or a smaller model.");
        }
        classBits = span.undetectableBits();
        joint = allocate(model);
        classes = subsets(classBits);
        joint[0] = 1;
        int reached = 1;
        for (int site = 0; site < model.sites(); site++) {
            int first = model.firstFault(site);
            int end = model.firstFault(site + 1);
            for (int fault = first; fault < end; fault++) {
                reached = Math.max(reached, 2 * Integer.highestOneBit(masks[fault]));
            }
            // A lone outcome needs no basis, which saves much of the time where every shot has a table of its own.
            if (end - first == 1 && masks[first] != 0) {
                SiteOutcomes.mixPairs(joint, reached, masks[first], probability.applyAsDouble(first));
            } else {
                SiteOutcomes outcomes = new SiteOutcomes();
                IntStream.range(first, end)
                        .forEach(fault -> outcomes.add(masks[fault], probability.applyAsDouble(fault)));
                outcomes.convolve(joint, reached);
            }
        }
    }

    /** How many detectors and observables are independent, or {@code maxBits + 1} if more. Quick at any size. */
    public static int bits(FaultModel model, int maxBits) {
        SymptomSpan span = new SymptomSpan();
        masks(model, model::probability, maxBits, span);
        return span.rank();
    }

    /** The means over the syndromes in which none of these detectors fires; NaN if there is no such syndrome. */
    public SyndromeMeans means(BitSet postselected) {
        int[] parities =
                postselected.stream().map(this::bitsThatFlip).distinct().toArray();
        double kept = 0;
        double discarded = 0;
        double failure = 0;
        double samplingFailure = 0;
        double entropy = 0;
        for (int syndrome = 0; syndrome < joint.length; syndrome = ((syndrome | classBits) + 1) & ~classBits) {
            double best = 0;
            // Summed apart from the best, since a difference from 1 would lose a small rate to rounding.
            double others = 0;
            for (int logical : classes) {
                others += Math.min(best, joint[syndrome | logical]);
                best = Math.max(best, joint[syndrome | logical]);
            }
            double total = best + others;
            if (firesAny(syndrome, parities)) {
                discarded += total;
                continue;
            }
            kept += total;
            failure += others;
            for (int i = 0; others > 0 && i < classes.length; i++) {
                double p = joint[syndrome | classes[i]];
                samplingFailure += p * (p == best ? others : total - p) / total;
                entropy += total * Entropy.term(p / total);
            }
        }
        double share = discarded == 0 ? 1 : kept;
        return new SyndromeMeans(failure / share, samplingFailure / share, entropy / share, discarded);
    }

    /** A detector fires where an index has an odd number of these bits. */
    private int bitsThatFlip(int detector) {
        return IntStream.range(0, span.rank())
                .map(bit -> 1 << bit)
                .filter(mask -> Arrays.binarySearch(span.symptom(mask).detectors(), detector) >= 0)
                .sum();
    }

    private static boolean firesAny(int index, int[] parities) {
        for (int parity : parities) {
            if (Integer.bitCount(index & parity) % 2 == 1) {
                return true;
            }
        }
        return false;
    }

    /** P(class | syndrome), by the observables that a class flips; empty if no error has this syndrome. */
    public Map<BitSet, Double> lookUp(Syndrome syndrome, boolean onlyTheLikeliest) {
        int[] events = IntStream.range(0, syndrome.count()).map(syndrome::event).toArray();
        SymptomSpan.Sum sum = span.split(new Symptom(events, new int[0]));
        int first = sum.mask() & ~classBits;
        int best = first;
        double total = 0;
        for (int logical : classes) {
            total += joint[first | logical];
            best = joint[first | logical] > joint[best] ? first | logical : best;
        }
        if (sum.rest().detectorCount() > 0 || total == 0) {
            return Map.of();
        }
        if (onlyTheLikeliest) {
            return Map.of(span.flips(best), joint[best] / total);
        }
        Map<BitSet, Double> posterior = new LinkedHashMap<>();
        for (int logical : classes) {
            if (joint[first | logical] > 0) {
                posterior.put(span.flips(first | logical), joint[first | logical] / total);
            }
        }
        return posterior;
    }

    /** Adds the possible faults to a span, until its rank passes the limit, and returns each one's mask. */
    private static int[] masks(FaultModel model, IntToDoubleFunction probability, int maxBits, SymptomSpan span) {
        int[] masks = new int[model.faults()];
        for (int fault = 0; fault < masks.length && span.rank() <= maxBits; fault++) {
            if (probability.applyAsDouble(fault) > 0) {
                masks[fault] = span.add(model.fault(fault).symptom());
            }
        }
        return masks;
    }

    private double[] allocate(FaultModel model) {
        try {
            return new double[1 << span.rank()];
        } catch (OutOfMemoryError e) {
            throw new InputException(
                    model.source() + ": exact needs " + (8L << span.rank() >> 20) + " MB for this model, more than"
                            + " Java has left. Give Java more memory, or use optimal.",
                    e);
        }
    }

    /** Every mask within the given one, in ascending order. */
    private static int[] subsets(int mask) {
        int[] subsets = new int[1 << Integer.bitCount(mask)];
        for (int i = 1; i < subsets.length; i++) {
            subsets[i] = (subsets[i - 1] - mask) & mask;
        }
        return subsets;
    }
}
