package nishimori.optimal.internal.trellis;

/**
 * The factors by which one step multiplies scores. One instance serves one thread and one direction.
 *
 * <p>Most states differ from the best one, the <em>leader</em>, in only a few of the slots that a step touches. So the
 * factors are worked out once, for a leader that owes no closing detector, and corrected for each slot that differs. A
 * slot's corrections are worked out when some state first needs them.
 */
final class StepFactors {
    private static final double LEAST_PROMISE = 1e-100;
    private static final double MOST_PROMISE = 1e100;

    private final TrellisSteps steps;
    private final LookAhead lookAhead;
    private final int words;
    private int firstWord;

    /** The step's branches. */
    int length;

    /** The factor that every state's score leaves out, since it is the leader's. */
    double common;

    private final long[] leader;
    private final long[] owed;
    private final long[] open;
    private final long[] closing;
    private final long[] known;

    /** By branch of the step, the score of the leader's child over its own, and the sum of those. */
    private final double[] leaderFactors;

    private double leaderPromise;

    /** By slot: its touch, and what a difference in it does to a branch that flips it, to the score and to the promise. */
    private final int[] touchOfSlot;

    private final double[] gain;
    private final double[] recharge;
    private final double[] promiseGain;

    StepFactors(TrellisSteps steps, LookAhead lookAhead) {
        this.steps = steps;
        this.lookAhead = lookAhead;
        words = steps.words;
        leader = new long[words];
        owed = new long[words];
        open = new long[words];
        closing = new long[words];
        known = new long[words];
        leaderFactors = new double[steps.longest()];
        touchOfSlot = new int[64 * words];
        gain = new double[64 * words];
        recharge = new double[64 * words];
        promiseGain = new double[64 * words];
    }

    /** Begins a step, with the leader's row at this place. */
    void begin(int step, long[] rows, int at) {
        firstWord = step * words;
        length = steps.firstPosition[step + 1] - steps.firstPosition[step];
        System.arraycopy(lookAhead.priors.factors, steps.firstPosition[step], leaderFactors, 0, length);
        common = 1;
        for (int w = 0; w < words; w++) {
            closing[w] = steps.closing[firstWord + w];
            open[w] = steps.touched[firstWord + w] & ~closing[w];
            known[w] = 0;
            long owes = rows[at + w] ^ lookAhead.settled[firstWord + w];
            leader[w] = rows[at + w] ^ (owes & closing[w]);
            owed[w] = owes & open[w];
            for (long bits = owed[w]; bits != 0; bits &= bits - 1) {
                int touch = steps.touch(firstWord + w, bits & -bits);
                common *= lookAhead.charge[touch] * inverseBefore(touch);
                multiply(touch, lookAhead.inverse[touch] * lookAhead.priors.inverse[touch]);
            }
            for (long bits = lookAhead.raised[firstWord + w] & ~owed[w]; bits != 0; bits &= bits - 1) {
                int touch = steps.touch(firstWord + w, bits & -bits);
                multiply(touch, lookAhead.charge[touch] * lookAhead.priors.inverse[touch]);
            }
        }
        double sum = LEAST_PROMISE;
        for (int branch = 0; branch < length; branch++) {
            sum += leaderFactors[branch];
        }
        leaderPromise = sum;
    }

    /**
     * Brings the scores of all states, times the scale, to this step's charges, and returns an estimate of their total
     * after the step.
     *
     * @param promises receives each state's {@link #promise}, with a minus sign if the state owes a closing detector
     */
    double rescore(StateList states, double scale, double[] promises) {
        long[] rows = states.rows;
        double[] scores = states.scores;
        double total = 0;
        for (int state = 0, at = 0; state < states.size; state++, at += words + 1) {
            double score = scores[state] * scale;
            double ofOpen = 1;
            double ofClosing = leaderPromise;
            boolean owes = false;
            for (int w = 0; w < words; w++) {
                long differs = differences(rows[at + w], w);
                if (differs == 0) {
                    continue;
                }
                for (long bits = differs & open[w]; bits != 0; bits &= bits - 1) {
                    int slot = 64 * w + Long.numberOfTrailingZeros(bits);
                    score *= recharge[slot];
                    ofOpen *= promiseGain[slot];
                }
                for (long bits = differs & closing[w]; bits != 0; bits &= bits - 1) {
                    int slot = 64 * w + Long.numberOfTrailingZeros(bits);
                    score *= recharge[slot];
                    ofClosing *= promiseGain[slot];
                    owes = true;
                }
            }
            scores[state] = score;
            double promise = bounded(ofOpen * ofClosing);
            promises[state] = owes ? -promise : promise;
            // The gains of several open slots seldom fall on one branch, so their product would inflate the total.
            total += owes ? score * (promise < ofClosing ? promise : bounded(ofClosing)) : score;
        }
        return total;
    }

    /** A quick estimate of the scores of all of a state's children, over its own. */
    double promise(long[] rows, int at) {
        double promise = leaderPromise;
        for (int w = 0; w < words; w++) {
            for (long bits = differences(rows[at + w], w); bits != 0; bits &= bits - 1) {
                promise *= promiseGain[64 * w + Long.numberOfTrailingZeros(bits)];
            }
        }
        return bounded(promise);
    }

    boolean owesClosingDetector(long[] rows, int at) {
        long owes = 0;
        for (int w = 0; w < words; w++) {
            owes |= (rows[at + w] ^ leader[w]) & closing[w];
        }
        return owes != 0;
    }

    /** Writes the score of each child of a state over its own, from some branch of the step on. */
    void ofChildren(long[] rows, int at, int from, double[] factors) {
        System.arraycopy(leaderFactors, from, factors, from, length - from);
        int[] members = steps.members;
        for (int w = 0; w < words; w++) {
            for (long bits = differences(rows[at + w], w); bits != 0; bits &= bits - 1) {
                int slot = 64 * w + Long.numberOfTrailingZeros(bits);
                double itsGain = gain[slot];
                int first = steps.firstMember[touchOfSlot[slot]];
                int end = steps.firstMember[touchOfSlot[slot] + 1];
                if (end - first == length) {
                    // Every branch flips the step's earliest detector, and this loop runs on vectors.
                    for (int branch = from; branch < length; branch++) {
                        factors[branch] *= itsGain;
                    }
                    continue;
                }
                for (int i = end - 1; i >= first && members[i] >= from; i--) {
                    factors[members[i]] *= itsGain;
                }
            }
        }
    }

    /** The touched slots of a word that differ from the leader's. Their corrections are ready on return. */
    private long differences(long word, int w) {
        long differs = (word ^ leader[w]) & (open[w] | closing[w]);
        if ((differs & ~known[w]) != 0) {
            learn(differs & ~known[w], w);
        }
        return differs;
    }

    private void learn(long slots, int w) {
        known[w] |= slots;
        for (long bits = slots; bits != 0; bits &= bits - 1) {
            int slot = 64 * w + Long.numberOfTrailingZeros(bits);
            int touch = steps.touch(firstWord + w, bits & -bits);
            int earlier = steps.earlierTouch[touch];
            double now = lookAhead.charge[touch];
            double inverse = lookAhead.inverse[touch];
            if ((owed[w] & bits & -bits) == 0) {
                gain[slot] = inverse * inverse;
                recharge[slot] = now * inverseBefore(touch);
            } else {
                gain[slot] = now * now;
                recharge[slot] = earlier == TrellisSteps.NONE ? inverse : inverse * lookAhead.charge[earlier];
            }
            double flipping = 0;
            for (int i = steps.firstMember[touch]; i < steps.firstMember[touch + 1]; i++) {
                flipping += leaderFactors[steps.members[i]];
            }
            double share = flipping / leaderPromise;
            promiseGain[slot] = 1 + 1e-9 - share + share * gain[slot];
            touchOfSlot[slot] = touch;
        }
    }

    /** A detector is not charged before it opens. */
    private double inverseBefore(int touch) {
        int earlier = steps.earlierTouch[touch];
        return earlier == TrellisSteps.NONE ? 1 : lookAhead.inverse[earlier];
    }

    private void multiply(int touch, double factor) {
        for (int i = steps.firstMember[touch]; i < steps.firstMember[touch + 1]; i++) {
            leaderFactors[steps.members[i]] *= factor;
        }
    }

    private static double bounded(double promise) {
        return promise > LEAST_PROMISE ? (promise < MOST_PROMISE ? promise : MOST_PROMISE) : LEAST_PROMISE;
    }
}
