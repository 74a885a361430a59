package nishimori.decode.internal.osd;

import nishimori.decode.internal.belief.BeliefPropagation;
import nishimori.decode.internal.belief.BeliefPropagation.Beliefs;
import nishimori.decode.internal.belief.TannerGraph;
import nishimori.decode.internal.mechanisms.Explanation;
import nishimori.decode.internal.mechanisms.ShotPriors;
import nishimori.decode.internal.primitives.IntList;
import nishimori.decode.internal.primitives.LongHeap;
import nishimori.decode.internal.primitives.SparseRows;
import nishimori.fault.Syndrome;

/**
 * Ordered-statistics decoding (Panteleev and Kalachev, arXiv:1904.02703). The syndrome is solved on the independent
 * variables that the beliefs favour most. Above order 0 follows the combination sweep (Roffe and others,
 * arXiv:2005.07016): each remaining variable is tried alone, and the first {@code order} of them in pairs.
 */
public final class OrderedStatistics implements BeliefPropagation.SecondStage {
    /** Elimination takes a bit for each pair of detectors: 32 MB for each thread at this limit. */
    public static final int MAX_DETECTORS = 16_384;

    private static final int NONE = -1;

    private final SparseRows detectors;
    private final int order;
    private final boolean always;
    private final DenseElimination elimination;
    private final LongHeap ranking = new LongHeap();
    private final IntList remaining = new IntList();
    private final IntList rows = new IntList();
    private final int[] variableOfPivot;

    /** By pivot: what toggling its variable adds to the cost of the order-0 solution. */
    private final double[] extraCost;

    private final long[] reduced;
    private double bestExtra;
    private int bestFirst;
    private int bestSecond;

    public OrderedStatistics(TannerGraph graph, int order, boolean always) {
        this.order = order;
        this.always = always;
        detectors = graph.variables().detectors();
        elimination = new DenseElimination(graph.checks().count());
        variableOfPivot = new int[graph.checks().count()];
        extraCost = new double[variableOfPivot.length];
        reduced = elimination.newVector();
    }

    @Override
    public boolean followsConvergence() {
        return always;
    }

    @Override
    public Explanation finish(Syndrome syndrome, ShotPriors priors, Beliefs beliefs, Explanation decision) {
        eliminate(priors, beliefs);
        elimination.reduce(priors.events(), reduced);
        if (elimination.freeRow(reduced) >= 0) {
            return decision.settle(Explanation.Fit.IMPOSSIBLE);
        }
        for (int row = nextRow(0); row != NONE; row = nextRow(row + 1)) {
            extraCost[row] = -extraCost[row];
        }
        sweep(priors);
        IntList changes = decision.mechanisms();
        changes.clear();
        rows.clear();
        rows.addAll(priors.events());
        choose(bestFirst, changes);
        choose(bestSecond, changes);
        elimination.reduce(rows, reduced);
        for (int row = nextRow(0); row != NONE; row = nextRow(row + 1)) {
            changes.add(variableOfPivot[row]);
        }
        return decision.settle(Explanation.Fit.EXACT);
    }

    private void eliminate(ShotPriors priors, Beliefs beliefs) {
        for (int variable = 0; variable < detectors.count(); variable++) {
            if (Double.isFinite(priors.cost(variable)) && detectors.length(variable) > 0) {
                // The leading bits of a positive double order as it does.
                long rank = -(Double.doubleToRawLongBits(beliefs.odds(variable)) >>> 32);
                ranking.add(rank << 32 | variable);
            }
        }
        elimination.reset();
        remaining.clear();
        while (!ranking.isEmpty()) {
            int variable = (int) ranking.removeLeast();
            rows.clear();
            detectors.addRowTo(variable, rows);
            int pivot = elimination.addColumn(rows);
            if (pivot < 0) {
                remaining.add(variable);
            } else {
                variableOfPivot[pivot] = variable;
                extraCost[pivot] = priors.cost(variable);
            }
        }
    }

    private void sweep(ShotPriors priors) {
        bestExtra = 0;
        bestFirst = NONE;
        bestSecond = NONE;
        for (int i = 0; order > 0 && i < remaining.size(); i++) {
            consider(remaining.get(i), NONE, priors);
            for (int j = 0; i < order && j < i; j++) {
                consider(remaining.get(i), remaining.get(j), priors);
            }
        }
    }

    private void consider(int first, int second, ShotPriors priors) {
        double extra = priors.cost(first);
        rows.clear();
        detectors.addRowTo(first, rows);
        if (second != NONE) {
            extra += priors.cost(second);
            detectors.addRowTo(second, rows);
        }
        elimination.reduce(rows, reduced);
        for (int row = nextRow(0); row != NONE; row = nextRow(row + 1)) {
            extra += extraCost[row];
        }
        // Rounding must not make a tie look better than the solution that the beliefs favour.
        if (extra < bestExtra - 1e-9) {
            bestExtra = extra;
            bestFirst = first;
            bestSecond = second;
        }
    }

    private void choose(int variable, IntList changes) {
        if (variable != NONE) {
            changes.add(variable);
            detectors.addRowTo(variable, rows);
        }
    }

    /** The first set bit of {@link #reduced} from a row on. */
    private int nextRow(int from) {
        long mask = -1L << from;
        for (int word = from >>> 6; word < reduced.length; word++) {
            if ((reduced[word] & mask) != 0) {
                return 64 * word + Long.numberOfTrailingZeros(reduced[word] & mask);
            }
            mask = -1;
        }
        return NONE;
    }
}
