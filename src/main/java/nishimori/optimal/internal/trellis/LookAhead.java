package nishimori.optimal.internal.trellis;

import java.util.Arrays;
import java.util.BitSet;

/**
 * What a state is charged for each detector that it owes: the odds that the steps still to come flip that detector, to
 * the power ¾. One instance serves one thread and one direction.
 *
 * <p>The odds come from the priors, and are raised where {@link SuspectBranches} lie ahead. They are only a guide: they decide how
 * close the bounds come, and never whether they hold.
 */
final class LookAhead {
    /** The weights of a branch's prior and of its message in the chance that it strikes. */
    private static final double PRIOR_WEIGHT = 0.5;

    private static final double MESSAGE_WEIGHT = 0.4;

    /** Messages that differ less than this from a bias of 1 are ignored, and so are raises by less than this share. */
    private static final double LEAST_MESSAGE = 2e-3;

    private static final double LEAST_RAISE = 0.3;

    private final TrellisSteps steps;
    final PriorCharges priors;

    /** By touch, the charge from its step on, and the inverse of that. */
    final double[] charge;

    final double[] inverse;

    /** By step and word, the slots whose charge differs from that of the priors. */
    final long[] raised;

    /** By step and word, the slots of a state that owes nothing. */
    final long[] settled;

    private final double[] suspectBias;
    private final BitSet suspected = new BitSet();
    private final int[] raisedTouches;
    private int raisedCount;

    /** The charges without any suspects. Immutable. */
    static final class PriorCharges {
        /** By touch, the bias of its step and those ahead. */
        private final double[] ahead;

        /** By touch, its step's word. */
        private final int[] stepWord;

        /** Charges lie between this and its inverse, so that their product over a branch cannot overflow. */
        private final double least;

        final double[] charge;
        final double[] inverse;

        /** By position, the branch's odds times the charge for each of its detectors. */
        final double[] factors;

        PriorCharges(TrellisSteps steps) {
            SiteBranches branches = steps.branches;
            least = Math.max(1e-9, StrictMath.pow(1e-60, 1.0 / (1 + branches.highestDegree())));
            double[] own = SuspectBranches.ones(steps.touchDetector.length);
            stepWord = new int[own.length];
            for (int branch = 0; branch < branches.count(); branch++) {
                double p = branches.odds[branch] / (1 + branches.odds[branch]);
                for (int edge = branches.firstEdge[branch]; edge < branches.firstEdge[branch + 1]; edge++) {
                    own[steps.touchOfEdge[edge]] *= 1 - 2 * PRIOR_WEIGHT * p;
                    stepWord[steps.touchOfEdge[edge]] =
                            steps.stepOf[branch] * steps.words + steps.detectorSlot[branches.edgeDetector[edge]] / 64;
                }
            }
            ahead = new double[own.length];
            charge = new double[own.length];
            inverse = new double[own.length];
            double[] later = SuspectBranches.ones(branches.detectors);
            for (int touch = own.length - 1; touch >= 0; touch--) {
                int detector = steps.touchDetector[touch];
                // The step itself counts, since a second branch of it may clear what the first has flipped.
                later[detector] *= own[touch];
                ahead[touch] = later[detector];
                charge[touch] = chargeOf(ahead[touch]);
                inverse[touch] = 1 / charge[touch];
            }
            factors = new double[branches.count()];
            for (int branch = 0; branch < branches.count(); branch++) {
                double factor = branches.odds[branch];
                for (int edge = branches.firstEdge[branch]; edge < branches.firstEdge[branch + 1]; edge++) {
                    factor *= charge[steps.touchOfEdge[edge]];
                }
                factors[steps.positionOf[branch]] = factor;
            }
        }

        /** Square roots round alike on every machine, which a general power need not. */
        private double chargeOf(double bias) {
            double odds = SuspectBranches.oddsOf(bias * SuspectBranches.MOST_BIAS);
            double power = Math.sqrt(odds * Math.sqrt(odds));
            return power < least ? least : power * least > 1 ? 1 / least : power;
        }
    }

    LookAhead(TrellisSteps steps, PriorCharges priors) {
        this.steps = steps;
        this.priors = priors;
        charge = priors.charge.clone();
        inverse = priors.inverse.clone();
        raised = new long[steps.touched.length];
        settled = new long[steps.touched.length];
        suspectBias = SuspectBranches.ones(charge.length);
        raisedTouches = new int[charge.length];
    }

    /** Prepares for a syndrome, in which no detector fired that nothing can flip. */
    void read(BitSet events, SuspectBranches suspects) {
        settle(events);
        for (int i = 0; i < raisedCount; i++) {
            charge[raisedTouches[i]] = priors.charge[raisedTouches[i]];
            inverse[raisedTouches[i]] = priors.inverse[raisedTouches[i]];
        }
        raisedCount = 0;
        Arrays.fill(raised, 0);
        suspected.clear();
        for (int i = 0; i < suspects.edges; i++) {
            double flipping = 1 - suspects.edgeBias[i];
            if (flipping > LEAST_MESSAGE) {
                suspectBias[steps.touchOfEdge[suspects.edge[i]]] *= 1 - MESSAGE_WEIGHT * flipping;
                suspected.set(suspects.edgeDetector[i]);
            }
        }
        for (int detector = suspected.nextSetBit(0); detector >= 0; detector = suspected.nextSetBit(detector + 1)) {
            raise(detector);
        }
    }

    /** A slot is never cleared, so it holds the sum of the events of all the detectors that have had it. */
    private void settle(BitSet events) {
        Arrays.fill(settled, 0);
        for (int detector = events.nextSetBit(0); detector >= 0; detector = events.nextSetBit(detector + 1)) {
            int slot = steps.detectorSlot[detector];
            settled[steps.opening[detector] * steps.words + slot / 64] ^= 1L << slot;
        }
        for (int word = steps.words; word < settled.length; word++) {
            settled[word] ^= settled[word - steps.words];
        }
    }

    private void raise(int detector) {
        int last = steps.lastTouch[detector];
        long bit = 1L << steps.detectorSlot[detector];
        double later = 1;
        for (int touch = last; touch != TrellisSteps.NONE; touch = steps.earlierTouch[touch]) {
            double bias = touch == last ? suspectBias[touch] : later;
            later *= suspectBias[touch];
            suspectBias[touch] = 1;
            if (1 - bias > LEAST_RAISE * (1 - priors.ahead[touch])) {
                charge[touch] = priors.chargeOf(bias * priors.ahead[touch]);
                inverse[touch] = 1 / charge[touch];
                raised[priors.stepWord[touch]] |= bit;
                raisedTouches[raisedCount++] = touch;
            }
        }
    }
}
