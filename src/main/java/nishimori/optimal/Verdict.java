package nishimori.optimal;

import java.util.BitSet;

/**
 * What the blind and the planted run made of one shot. Only means over many shots bound anything: see {@link Bracket}.
 *
 * @param blind the decoder's class probabilities, from the syndrome alone
 * @param planted those of the run that was told the true error: an unbiased estimate of the posterior
 * @param failed whether the decoder's prediction was wrong
 * @param steps the worm steps, or the trellis states, of both runs
 */
public record Verdict(ClassProbabilities blind, ClassProbabilities planted, boolean failed, long steps) {
    /** The mean of this is at most the optimal failure rate. */
    public double lower() {
        return 1 - planted.likeliest().probability();
    }

    /** The mean of this is the decoder's failure rate, as is that of {@link #failed}, but with less noise. */
    public double upper() {
        return risk(blind.likeliest().flips());
    }

    /**
     * An unbiased estimate of the chance that a prediction, made from the syndrome alone, is wrong. It is never below
     * {@link #lower}.
     */
    public double risk(BitSet prediction) {
        return 1 - planted.of(prediction);
    }

    /** In bits. The mean of this is at most H(class | syndrome), and tends to it as the bounds meet. */
    public double entropy() {
        return planted.entropy();
    }
}
