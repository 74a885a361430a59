package nishimori.optimal;

import java.util.BitSet;
import nishimori.decode.Correction;
import nishimori.fault.FaultModel;
import nishimori.fault.Syndrome;
import nishimori.input.InputException;
import nishimori.optimal.internal.exact.JointTable;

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
    private final JointTable table;

    /** The rates of the optimal decoder, averaged over all syndromes. */
    public record Rates(double failure, double samplingFailure, double classEntropy) {}

    /** The rates among the shots that post-selection keeps, which are NaN if it keeps none, and the share that it discards. */
    public record PostselectedRates(Rates kept, double discardRate) {}

    private ExactOptimum(FaultModel model) {
        this.model = model;
        table = new JointTable(model, model::probability, MAX_BITS, "");
    }

    /**
     * Convolves the noise, one site at a time.
     *
     * @throws InputException beyond {@link #MAX_BITS}
     */
    public static ExactOptimum of(FaultModel model) {
        return new ExactOptimum(model);
    }

    /** How many detectors and observables are independent, or {@code MAX_BITS + 1} if more. Quick at any size. */
    public static int bits(FaultModel model) {
        return JointTable.bits(model, MAX_BITS);
    }

    /**
     * The failure rate of the optimal decoder, that of one which draws a class from the posterior, and H(class |
     * syndrome) in bits. They are those of the model's own probabilities, without any that a shot may bring.
     */
    public Rates rates() {
        return postselecting(new BitSet()).kept();
    }

    /** The same {@link #rates} where a shot is discarded if any of these detectors fires. */
    public PostselectedRates postselecting(BitSet detectors) {
        JointTable.SyndromeMeans means = table.means(detectors);
        return new PostselectedRates(
                new Rates(means.failure(), means.samplingFailure(), means.classEntropy()), means.discarded());
    }

    @Override
    public ClassProbabilities classes(Syndrome syndrome) {
        return ClassProbabilities.from(tableFor(syndrome).lookUp(syndrome, false));
    }

    @Override
    public void decode(Syndrome syndrome, Correction correction) {
        ClassProbabilities.from(tableFor(syndrome).lookUp(syndrome, true)).predict(correction);
    }

    private JointTable tableFor(Syndrome syndrome) {
        double[] own = syndrome.probabilities();
        return own == null
                ? table
                : new JointTable(
                        model, fault -> own[fault], MAX_BITS_PER_SHOT, " where shots bring their own probabilities");
    }
}
