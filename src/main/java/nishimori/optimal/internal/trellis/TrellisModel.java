package nishimori.optimal.internal.trellis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.internal.gf2.BitVector;
import nishimori.internal.gf2.EchelonBasis;

/** A fault model, laid out for passes in both directions. It is shared among threads. */
public final class TrellisModel {
    /** The most detectors for which the span of the branches is worked out, in at most 32 MB. */
    private static final int MOST_SPANNED = 16_384;

    final MergedSites sites;
    final SiteBranches branches;
    final SuspectBranches.PriorBeliefs priors;

    /** Forwards and backwards. */
    final List<DirectedSteps> directions;

    private final int[] ranks;
    private final EchelonBasis span = new EchelonBasis();

    record DirectedSteps(TrellisSteps steps, LookAhead.PriorCharges priors) {
        static DirectedSteps of(SiteBranches branches, int[] ranks) {
            TrellisSteps steps = new TrellisSteps(branches, ranks);
            return new DirectedSteps(steps, new LookAhead.PriorCharges(steps));
        }
    }

    /** A model's merged sites and their order, which take less time and memory than the whole layout. */
    public static final class OrderedSites {
        private final MergedSites sites;
        private final double[] probabilities;
        private final DetectorOrder.Ranking ranking;

        private OrderedSites(FaultModel model) {
            sites = new MergedSites(model);
            probabilities = sites.probabilities(model::probability);
            ranking = DetectorOrder.of(sites, probabilities);
        }

        /** How uncertain the detectors are that are open at once. The cost of a pass grows exponentially with it. */
        public double doubt() {
            return ranking.doubt();
        }
    }

    private TrellisModel(MergedSites sites, double[] probabilities, int[] ranks) {
        this.sites = sites;
        this.ranks = ranks;
        branches = new SiteBranches(sites, probabilities);
        priors = new SuspectBranches.PriorBeliefs(branches);
        int[] reversed =
                Arrays.stream(ranks).map(rank -> ranks.length - 1 - rank).toArray();
        directions = List.of(DirectedSteps.of(branches, ranks), DirectedSteps.of(branches, reversed));
    }

    public static OrderedSites order(FaultModel model) {
        return new OrderedSites(model);
    }

    public static TrellisModel of(FaultModel model) {
        return of(order(model));
    }

    /**
     * Lays the sites out in their order.
     *
     * @throws nishimori.input.InputException if the tables would pass their limit
     */
    public static TrellisModel of(OrderedSites order) {
        return new TrellisModel(order.sites, order.probabilities, order.ranking.ranks());
    }

    /** The same sites and order, with a shot's own probability of each fault. */
    TrellisModel with(double[] ofFault) {
        return new TrellisModel(sites, sites.probabilities(fault -> ofFault[fault]), ranks);
    }

    /** Whether it is proved that no branches together flip just these detectors. Slow at its first call. */
    synchronized boolean rulesOut(BitSet events) {
        if (branches.detectors > MOST_SPANNED) {
            return false;
        }
        if (span.rank() == 0) {
            for (int branch : directions.get(0).steps().branchAt) {
                span.add(ranked(Arrays.stream(branches.symptoms.get(branch).detectors())));
            }
        }
        BitVector rest = ranked(events.stream());
        span.reduce(rest);
        return !rest.isZero();
    }

    /** In this numbering the vectors of the basis stay short. */
    private BitVector ranked(IntStream detectors) {
        return BitVector.of(detectors.map(detector -> ranks[detector]).toArray());
    }
}
