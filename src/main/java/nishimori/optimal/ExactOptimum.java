package nishimori.optimal;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import nishimori.decode.Correction;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.fault.Syndrome;
import nishimori.input.InputException;

/**
 * The optimal decoder of a small fault model, from the probability of every pair of syndrome and class. Faults may flip
 * any number of detectors. Immutable, and so shared among threads.
 */
public final class ExactOptimum implements ClassDecoder {
    /** The most independent detectors and observables. The table takes 8 bytes times 2 to that power. */
    public static final int MAX_BITS = 26;

    /** The same where shots bring their own probabilities, since each then needs a table of its own. */
    public static final int MAX_BITS_PER_SHOT = 18;

    private final FaultModel model;
    private final Span span = new Span();
    private final int classBits;
    private final int[] classes;
    /** By mask in the span, the probability of that syndrome and class. */
    private final double[] joint;

    /** The rates of the optimal decoder, averaged over all syndromes. */
    public record Rates(double failure, double samplingFailure, double classEntropy) {}

    private ExactOptimum(FaultModel model, IntToDoubleFunction probability, int limit) {
        this.model = model;
        int[] masks = masks(model, probability, limit, span);
        classBits = span.undetectableBits();
        joint = allocate();
        classes = subsets(classBits);
        joint[0] = 1;
        int reached = 1;
        for (int site = 0; site < model.sites(); site++) {
            Mixture mixture = new Mixture();
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                mixture.add(masks[fault], probability.applyAsDouble(fault));
                reached = Math.max(reached, 2 * Integer.highestOneBit(masks[fault]));
            }
            mixture.convolve(joint, reached);
        }
    }

    /**
     * Convolves the noise, one site at a time.
     *
     * @throws InputException beyond {@link #MAX_BITS}
     */
    public static ExactOptimum of(FaultModel model) {
        return new ExactOptimum(model, model::probability, MAX_BITS);
    }

    /** How many detectors and observables are independent, or {@code MAX_BITS + 1} if more. Quick at any size. */
    public static int bits(FaultModel model) {
        Span span = new Span();
        for (int fault = 0; fault < model.faults() && span.rank() <= MAX_BITS; fault++) {
            if (model.probability(fault) > 0) {
                span.add(model.fault(fault).symptom());
            }
        }
        return span.rank();
    }

    /**
     * The failure rate of the optimal decoder, that of one which draws a class from the posterior, and H(class |
     * syndrome) in bits. They are those of the model's own probabilities, without any that a shot may bring.
     */
    public Rates rates() {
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
            failure += others;
            for (int i = 0; others > 0 && i < classes.length; i++) {
                double p = joint[syndrome | classes[i]];
                samplingFailure += p * (p == best ? others : total - p) / total;
                entropy += total * ClassProbabilities.information(p / total);
            }
        }
        return new Rates(failure, samplingFailure, entropy);
    }

    @Override
    public ClassProbabilities classes(Syndrome syndrome) {
        return tableFor(syndrome).lookUp(syndrome, false);
    }

    @Override
    public void decode(Syndrome syndrome, Correction correction) {
        tableFor(syndrome).lookUp(syndrome, true).predict(correction);
    }

    private ExactOptimum tableFor(Syndrome syndrome) {
        double[] own = syndrome.probabilities();
        return own == null ? this : new ExactOptimum(model, fault -> own[fault], MAX_BITS_PER_SHOT);
    }

    private ClassProbabilities lookUp(Syndrome syndrome, boolean onlyTheLikeliest) {
        int[] events = IntStream.range(0, syndrome.count()).map(syndrome::event).toArray();
        Span.Sum sum = span.split(new Symptom(events, new int[0]));
        int first = sum.mask() & ~classBits;
        int best = first;
        double total = 0;
        for (int logical : classes) {
            total += joint[first | logical];
            best = joint[first | logical] > joint[best] ? first | logical : best;
        }
        if (sum.rest().detectorCount() > 0 || total == 0) {
            return ClassProbabilities.IMPOSSIBLE;
        }
        double all = total;
        IntStream listed =
                onlyTheLikeliest ? IntStream.of(best) : IntStream.of(classes).map(logical -> first | logical);
        return new ClassProbabilities(listed.filter(index -> joint[index] > 0)
                .mapToObj(index -> new ClassProbabilities.Entry(span.flips(index), joint[index] / all))
                .toList());
    }

    private static int[] masks(FaultModel model, IntToDoubleFunction probability, int limit, Span span) {
        int[] masks = new int[model.faults()];
        for (int fault = 0; fault < masks.length; fault++) {
            if (probability.applyAsDouble(fault) > 0) {
                masks[fault] = span.add(model.fault(fault).symptom());
            }
            if (span.rank() > limit) {
                throw InputException.at(
                        model.source(),
                        model.detectors() + " detectors and " + model.observables() + " observables are too many for"
                                + " exact, whose limit is " + limit + " independent ones in all"
                                + (limit == MAX_BITS ? "" : " where shots bring their own probabilities")
                                + ". Use optimal, or a smaller model.");
            }
        }
        return masks;
    }

    private double[] allocate() {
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
