package nishimori.optimal.internal.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;

/**
 * One sweep through the steps, which sums the errors behind a syndrome by their logical class. One instance serves one
 * thread and one direction.
 *
 * <p>A <em>state</em> is what the branches taken so far flip, among the observables and the open detectors. Its weight is
 * the total odds of the partial errors that reach it, and its <em>score</em> is that weight times the {@link LookAhead}'s
 * charge for each detector that it still owes. In a step, each state grows a tree of children, with one more branch at
 * each level. Equal states then merge, and those that owe a closing detector die. At the end nothing is owed, and the
 * scores are the weights of the classes.
 *
 * <p>The <em>cut</em> is the total score over the step's width, and {@link Thinning} decides on all that lies below it: a
 * state, a child, or all the children of a state at once. Every cut follows from the syndrome and from what has been kept
 * so far, and never from which of it is true.
 */
final class TrellisPass {
    private static final int OFF_PATH = -1;

    /** Children get this many times the width, since several of them may merge into one state. */
    private static final double CHILD_WIDTH = 5;

    private final TrellisSteps steps;
    private final StepFactors factors;
    private final int stride;
    private final int mostStates;
    private final StateList states;
    private final StateList children;
    private double[] promises = new double[0];

    /** By depth in the tree, the row of the state there and the factors of its children. */
    private final long[] path;

    private final double[][] childFactors;

    private Thinning thinning = new Thinning(null);
    private int firstPosition;
    private double childCut;
    private double childWidth;
    private double childTotal;
    private int nodes;
    private long work;

    /** The width that last kept the states within their limit, doubled at each step since. */
    private double widest;

    /** The weights are the scores times {@code scale} times 2 to the power {@code exponent}. */
    private double scale;

    private long exponent;

    /** The positions of the true branches, the first that lies beyond this step, and the key of the true state. */
    private int[] truth = new int[0];

    private int nextTrue;
    private long trueKey;

    /** A class, with the logarithm of its weight. Only a blind pass gives a trail other than the empty one. */
    record FoundClass(BitSet flips, double logWeight, ErrorTrail trail) {}

    /**
     * @param classes none if all states died
     * @param stepsTaken up to the end, or to their death
     * @param work the states and children that were handled
     */
    record PassResult(List<FoundClass> classes, int stepsTaken, boolean isExact, long work) {}

    /** At most about three times {@code mostStates} exist at any time. */
    TrellisPass(TrellisSteps steps, LookAhead lookAhead, int mostStates) {
        this.steps = steps;
        this.mostStates = mostStates;
        factors = new StepFactors(steps, lookAhead);
        stride = steps.words + 1;
        states = new StateList(steps.words);
        children = new StateList(steps.words);
        int deepest = Math.min(TrellisSteps.MOST_SITES, steps.longest());
        path = new long[(deepest + 1) * stride];
        childFactors = new double[deepest][steps.longest()];
    }

    /** Sweeps with a width for each step. A blind pass is given no true branches. */
    PassResult run(double[] widths, Thinning rule, int[] trueBranches) {
        start(rule, trueBranches);
        int step = 0;
        while (step < steps.count && states.size > 0) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            advance(step, widths[step]);
            step++;
        }
        return new PassResult(classes(), step, !rule.happened, work);
    }

    private void start(Thinning rule, int[] trueBranches) {
        thinning = rule;
        truth = new int[trueBranches.length + 1];
        Arrays.setAll(truth, i -> i < trueBranches.length ? steps.positionOf[trueBranches[i]] : Integer.MAX_VALUE);
        Arrays.sort(truth);
        nextTrue = 0;
        trueKey = 0;
        scale = 1;
        exponent = 0;
        work = 0;
        widest = Double.POSITIVE_INFINITY;
        children.size = 0;
        states.size = 0;
        states.add(new long[stride], 0, 1, ErrorTrail.EMPTY);
    }

    private void advance(int step, double width) {
        firstPosition = steps.firstPosition[step];
        double total = rescore(step);
        widest *= 2;
        double cut = Math.max(Double.MIN_NORMAL, total / Math.min(width, widest));
        while (states.size > mostStates && expectedSurvivors(cut) > mostStates) {
            cut *= 2;
            widest = total / cut;
        }
        childCut = cut / CHILD_WIDTH;
        childWidth = Math.min(width, widest) * CHILD_WIDTH;
        childTotal = 0;
        nodes = 0;
        work += states.size;
        branchAndThin(cut);
        work += nodes;
        states.absorb(children);
    }

    private double rescore(int step) {
        double[] scores = states.scores;
        int leader = 0;
        double best = 0;
        for (int state = 0; state < states.size; state++) {
            if (scores[state] > best) {
                best = scores[state];
                leader = state;
            }
        }
        factors.begin(step, states.rows, leader * stride);
        scale *= best * factors.common;
        int shift = Math.getExponent(scale);
        exponent += shift;
        scale *= Double.longBitsToDouble((1023L - shift) << 52);
        if (promises.length < states.size) {
            promises = new double[scores.length];
        }
        return factors.rescore(states, 1 / best, promises);
    }

    private double expectedSurvivors(double cut) {
        double sum = 0;
        for (int state = 0; state < states.size; state++) {
            sum += Math.min(1, states.scores[state] / cut);
        }
        return sum;
    }

    private void branchAndThin(double cut) {
        int firstTrue = nextTrue;
        long keyBefore = trueKey;
        while (truth[nextTrue] < firstPosition + factors.length) {
            trueKey ^= steps.rows[truth[nextTrue++] * stride + stride - 1];
        }
        boolean planted = !thinning.isBlind();
        boolean truthBranches = firstTrue < nextTrue;
        // Backwards, so that a removal moves a state that has had its turn.
        for (int state = states.size - 1; state >= 0; state--) {
            double score = states.scores[state];
            double promise = Math.abs(promises[state]);
            boolean isTrue = planted && states.key(state) == keyBefore;
            double offspring = thinning.thin(score * promise, childCut, isTrue && truthBranches);
            if (offspring > 0) {
                System.arraycopy(states.rows, state * stride, path, 0, stride);
                int onPath = isTrue && truthBranches ? firstTrue : OFF_PATH;
                branchOut(0, 0, offspring / promise, states.trails[state], onPath);
            }
            double kept = promises[state] < 0 ? 0 : thinning.thin(score, cut, isTrue && !truthBranches);
            if (kept > 0) {
                states.scores[state] = kept;
            } else {
                states.remove(state);
            }
        }
    }

    /**
     * Tries the step's branches, from some branch on, on the state at this depth of the path.
     *
     * @param onPath if the true error passes this state and takes another of these branches, its index in the truth
     */
    private void branchOut(int depth, int from, double score, ErrorTrail trail, int onPath) {
        double[] own = childFactors[depth];
        factors.ofChildren(path, depth * stride, from, own);
        int trueBranch = onPath == OFF_PATH ? OFF_PATH : truth[onPath] - firstPosition;
        for (int branch = from; branch < factors.length; branch++) {
            branch =
                    thinning.nextKept(own, branch, branch <= trueBranch ? trueBranch : factors.length, score, childCut);
            if (branch == trueBranch) {
                double child = thinning.thin(score * own[branch], childCut, true);
                visit(depth + 1, firstPosition + branch, child, trail, onPath + 1 < nextTrue ? onPath + 1 : OFF_PATH);
            } else if (branch < factors.length) {
                visit(depth + 1, firstPosition + branch, Math.max(score * own[branch], childCut), trail, OFF_PATH);
            }
        }
    }

    private void visit(int depth, int position, double score, ErrorTrail before, int onPath) {
        int at = depth * stride;
        for (int w = 0; w < stride; w++) {
            path[at + w] = path[at - stride + w] ^ steps.rows[position * stride + w];
        }
        int branch = steps.branchAt[position];
        ErrorTrail trail = thinning.isBlind() ? before.then(branch) : before;
        boolean owes = factors.owesClosingDetector(path, at);
        if (!owes) {
            children.add(path, at, score, trail);
            childTotal += score;
        }
        restrainChildren();
        int from = position - firstPosition + steps.branches.nextSite[branch] - branch;
        if (from == factors.length) {
            return;
        }
        if (owes) {
            branchOut(depth, from, score, trail, onPath);
            return;
        }
        double promise = factors.promise(path, at) * (factors.length - from) / factors.length;
        double offspring = thinning.thin(score * promise, childCut, onPath != OFF_PATH);
        if (offspring > 0) {
            branchOut(depth, from, offspring / promise, trail, onPath);
        }
    }

    /** Raises the children's cut if they outweigh the estimate of the total, or threaten the bound on memory. */
    private void restrainChildren() {
        nodes++;
        if (childTotal > childCut * childWidth) {
            childCut = childTotal / childWidth;
        }
        if (nodes > mostStates && (nodes % (1 + mostStates / 16) == 0 || nodes > 2 * mostStates) && childCut < 1e100) {
            childCut *= 2;
        }
    }

    private List<FoundClass> classes() {
        List<FoundClass> classes = new ArrayList<>(states.size);
        for (int state = 0; state < states.size; state++) {
            BitSet flips = (BitSet) steps.branches.usualFlips.clone();
            for (int observable = 0; observable < steps.observableSlot.length; observable++) {
                int slot = steps.observableSlot[observable];
                if (slot != TrellisSteps.NONE && (states.rows[state * stride + slot / 64] >>> slot & 1) != 0) {
                    flips.flip(observable);
                }
            }
            double logWeight = StrictMath.log(states.scores[state] * scale) + exponent * StrictMath.log(2);
            classes.add(new FoundClass(flips, logWeight, states.trails[state]));
        }
        return classes;
    }
}
