package nishimori.optimal.internal.trellis;

import java.util.Arrays;
import java.util.BitSet;

/**
 * The few branches that a syndrome makes plausible, with a few rounds of belief propagation among them alone. One instance
 * serves one thread.
 *
 * <p>Most branches flip several detectors that did not fire, and their messages would be too small to matter. A
 * probability q of flipping is kept as its <em>bias</em> 1 − 2q, since the biases of independent flips multiply.
 */
final class SuspectBranches {
    /** Keeps odds finite. */
    static final double MOST_BIAS = 1 - 1e-12;

    /** A suspect has at least these odds, given only which of its detectors fired. */
    private static final double LEAST_ODDS = 3e-4;

    /** No message is surer than this bias says. Surer ones would hide the rivals of the likeliest error. */
    private static final double LEAST_BIAS = 0.3;

    private static final int ROUNDS = 3;

    /** The share of a message that is kept from the round before. */
    private static final double DAMPING = 0.25;

    private final SiteBranches branches;
    private final PriorBeliefs priors;
    private final double[] belief;
    private final int[] suspects;
    private final double[] detectorBias;
    private final double[] incoming;
    private int count;

    /** How many edges the suspects have. */
    int edges;

    /** For each of those, its number in {@link SiteBranches}, its detector, and what the branch tells the detector. */
    int[] edge = new int[0];

    int[] edgeDetector = new int[0];
    double[] edgeBias = new double[0];

    /** What does not depend on the syndrome. Immutable. */
    static final class PriorBeliefs {
        /** By detector, the factor by which its firing raises the odds of its branches. */
        private final double[] evidence;

        /** By branch, its odds if no detector fires. */
        private final double[] quiet;

        /** By detector, the bias of all its branches if no other detector fires. */
        private final double[] background;

        private final int[] firstAtDetector;
        private final int[] branchAtDetector;
        private final int highestDegree;

        PriorBeliefs(SiteBranches branches) {
            double[] firing = ones(branches.detectors);
            firstAtDetector = new int[branches.detectors + 1];
            for (int branch = 0; branch < branches.count(); branch++) {
                for (int e = branches.firstEdge[branch]; e < branches.firstEdge[branch + 1]; e++) {
                    firing[branches.edgeDetector[e]] *= (1 - branches.odds[branch]) / (1 + branches.odds[branch]);
                    firstAtDetector[branches.edgeDetector[e] + 1]++;
                }
            }
            evidence = new double[firing.length];
            for (int detector = 0; detector < firing.length; detector++) {
                firing[detector] = oddsOf(firing[detector] * MOST_BIAS);
                evidence[detector] = 1 / (firing[detector] * firing[detector]);
                firstAtDetector[detector + 1] += firstAtDetector[detector];
            }
            int[] next = firstAtDetector.clone();
            branchAtDetector = new int[branches.edgeDetector.length];
            quiet = Arrays.copyOf(branches.odds, branches.count());
            background = ones(branches.detectors);
            for (int branch = 0; branch < branches.count(); branch++) {
                for (int e = branches.firstEdge[branch]; e < branches.firstEdge[branch + 1]; e++) {
                    branchAtDetector[next[branches.edgeDetector[e]]++] = branch;
                    quiet[branch] *= firing[branches.edgeDetector[e]];
                }
                for (int e = branches.firstEdge[branch]; e < branches.firstEdge[branch + 1]; e++) {
                    int detector = branches.edgeDetector[e];
                    background[detector] *= 1 - Math.min(0.5, 2 * quiet[branch] / firing[detector]);
                }
            }
            highestDegree = branches.highestDegree();
        }
    }

    SuspectBranches(SiteBranches branches, PriorBeliefs priors) {
        this.branches = branches;
        this.priors = priors;
        belief = new double[branches.count()];
        suspects = new int[belief.length];
        detectorBias = new double[branches.detectors];
        incoming = new double[priors.highestDegree];
    }

    void weigh(BitSet events) {
        select(events);
        listEdges();
        for (int round = 0; round < ROUNDS; round++) {
            propagate();
        }
    }

    private void select(BitSet events) {
        System.arraycopy(priors.quiet, 0, belief, 0, belief.length);
        System.arraycopy(priors.background, 0, detectorBias, 0, detectorBias.length);
        for (int detector = events.nextSetBit(0); detector >= 0; detector = events.nextSetBit(detector + 1)) {
            detectorBias[detector] *= -1;
            double evidence = priors.evidence[detector];
            for (int i = priors.firstAtDetector[detector]; i < priors.firstAtDetector[detector + 1]; i++) {
                belief[priors.branchAtDetector[i]] *= evidence;
            }
        }
        int found = 0;
        for (int branch = 0; branch < belief.length; branch++) {
            if (belief[branch] > LEAST_ODDS) {
                suspects[found++] = branch;
            }
        }
        count = found;
    }

    private void listEdges() {
        edges = 0;
        for (int i = 0; i < count; i++) {
            int branch = suspects[i];
            if (edges + branches.degree(branch) > edge.length) {
                edge = Arrays.copyOf(edge, 2 * (edges + branches.degree(branch)));
                edgeDetector = Arrays.copyOf(edgeDetector, edge.length);
                edgeBias = Arrays.copyOf(edgeBias, edge.length);
            }
            double bias = Math.max(LEAST_BIAS, (1 - branches.odds[branch]) / (1 + branches.odds[branch]));
            for (int e = branches.firstEdge[branch]; e < branches.firstEdge[branch + 1]; e++) {
                detectorBias[branches.edgeDetector[e]] *= bias;
                edge[edges] = e;
                edgeDetector[edges] = branches.edgeDetector[e];
                edgeBias[edges++] = bias;
            }
        }
    }

    /** One serial round: each suspect hears from its detectors, and answers them at once. */
    private void propagate() {
        int at = 0;
        for (int i = 0; i < count; i++) {
            int degree = branches.degree(suspects[i]);
            double posterior = branches.odds[suspects[i]];
            for (int k = 0; k < degree; k++) {
                double others = detectorBias[edgeDetector[at + k]] / edgeBias[at + k];
                detectorBias[edgeDetector[at + k]] = others;
                incoming[k] = oddsOf(others * MOST_BIAS);
                posterior *= incoming[k];
            }
            for (int k = 0; k < degree; k++, at++) {
                double fresh = (incoming[k] - posterior) / (incoming[k] + posterior);
                // Written so that an overflow, which gives NaN, counts as certainty.
                edgeBias[at] = DAMPING * edgeBias[at] + (1 - DAMPING) * (fresh > LEAST_BIAS ? fresh : LEAST_BIAS);
                detectorBias[edgeDetector[at]] *= edgeBias[at];
            }
        }
    }

    static double oddsOf(double bias) {
        return (1 - bias) / (1 + bias);
    }

    static double[] ones(int length) {
        double[] array = new double[length];
        Arrays.fill(array, 1);
        return array;
    }
}
