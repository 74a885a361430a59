package nishimori.optimal.internal.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import nishimori.fault.Shot;
import nishimori.fault.Syndrome;
import nishimori.optimal.internal.trellis.ErrorDisputes.Dispute;
import nishimori.optimal.internal.trellis.TrellisPass.FoundClass;
import nishimori.optimal.internal.trellis.TrellisPass.PassResult;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Runs the passes of one shot at a time, and decides how wide they are. One instance serves one thread.
 *
 * <p>A narrow blind pass runs in each direction. The two seldom lose the best error at the same place, so where their
 * best errors differ, one of them was too narrow. Both are repeated, wider at such places and wherever they disagree on a
 * rival class, until they agree or the widths reach their limit. A blind pass can only lose weight, so each class counts
 * with the most that any pass found. The planted pass then runs once, at the last widths, which thus depend on the
 * syndrome alone.
 */
public final class TrellisSearch {
    public static final double USUAL_WIDTH = 500;

    /** The states of one pass, with their trails and tables, take at most about this much memory. */
    private static final long PASS_BYTES = 64L << 20;

    /** Each level of width is this many times the one before. */
    private static final double GROWTH = 12;

    /** By level, how far the best errors of the two directions must differ at a place to bring it there. */
    private static final double[] TOLERATED_LOG_ODDS = {1, 1, 5};

    /** A rival class with these odds brings the place where it arises to the first level, or to the second. */
    private static final double DISTANT_RIVAL = 0.003;

    private static final double CLOSE_RIVAL = 0.05;
    private static final int MOST_RIVALS = 7;

    /** The two directions agree on the total weight, or on a rival's odds, if the logarithms differ by less than this. */
    private static final double AGREED_LOG_ODDS = 0.5;

    private static final int[] NO_TRUTH = {};
    private static final Comparator<FoundClass> BY_WEIGHT = Comparator.comparingDouble(FoundClass::logWeight);

    private final TrellisModel shared;
    private final double width;
    private final long budget;
    private final BitSet events = new BitSet();
    private SearchBuffers space;
    private long work;
    private boolean gaveUp;

    /** What one direction has done with the present shot. */
    private final class OneWaySearch {
        final TrellisSteps steps;
        final LookAhead lookAhead;
        final TrellisPass pass;
        final double[] widths;
        PassResult last = new PassResult(List.of(), 0, false, 0);
        boolean isStale;

        OneWaySearch(TrellisModel.DirectedSteps direction) {
            steps = direction.steps();
            lookAhead = new LookAhead(steps, direction.priors());
            long fitting = PASS_BYTES / (6 * (8L * steps.words + 64));
            long affordable = budget / (8 * (steps.count + 1L));
            pass = new TrellisPass(steps, lookAhead, (int) Math.max(16, Math.min(fitting, affordable)));
            widths = new double[steps.count];
        }

        void begin(SuspectBranches suspects) {
            lookAhead.read(events, suspects);
            Arrays.fill(widths, width);
            isStale = true;
        }

        void runIfStale(Map<BitSet, FoundClass> best) {
            if (isStale) {
                last = pass.run(widths, new Thinning(null), NO_TRUTH);
                work += last.work();
                last.classes().forEach(found -> best.merge(found.flips(), found, TrellisSearch::heavier));
                isStale = false;
            }
        }

        void widen(int firstStep, int lastStep, double wider) {
            int margin = steps.lifetime / 2;
            for (int step = Math.max(0, firstStep - margin); step <= lastStep + margin && step < steps.count; step++) {
                isStale |= widths[step] < wider;
                widths[step] = Math.max(widths[step], wider);
            }
        }

        double logWeight(FoundClass of) {
            return last.classes().stream()
                    .filter(found -> found.flips().equals(of.flips()))
                    .mapToDouble(FoundClass::logWeight)
                    .findFirst()
                    .orElse(Double.NEGATIVE_INFINITY);
        }

        double logTotal() {
            return TrellisSearch.logTotal(last.classes());
        }
    }

    /** The buffers for one set of probabilities. */
    private final class SearchBuffers {
        final TrellisModel model;
        final SuspectBranches suspects;
        final OneWaySearch forward;
        final OneWaySearch backward;

        SearchBuffers(TrellisModel model) {
            this.model = model;
            suspects = new SuspectBranches(model.branches, model.priors);
            forward = new OneWaySearch(model.directions.get(0));
            backward = new OneWaySearch(model.directions.get(1));
        }
    }

    /**
     * @param width that of the first passes
     * @param budget about the most states that the blind passes of a shot handle, summed over their steps
     */
    public TrellisSearch(TrellisModel model, double width, long budget) {
        shared = model;
        this.width = Math.max(1, width);
        this.budget = budget;
        space = new SearchBuffers(model);
    }

    /** The probability of each class, from the syndrome alone. There is none if no error has this syndrome. */
    public Map<BitSet, Double> blind(Syndrome syndrome) {
        work = 0;
        gaveUp = false;
        if (!read(syndrome)) {
            return Map.of();
        }
        Map<BitSet, FoundClass> best = new LinkedHashMap<>();
        space.suspects.weigh(events);
        space.forward.begin(space.suspects);
        space.forward.runIfStale(best);
        if (space.forward.last.isExact()) {
            return normalised(best.values());
        }
        space.backward.begin(space.suspects);
        space.backward.runIfStale(best);
        if (best.isEmpty() && space.model.rulesOut(events)) {
            return Map.of();
        }
        for (int level = 1;
                level <= TOLERATED_LOG_ODDS.length && work < budget && !isSettled() && widen(level, best);
                level++) {
            space.forward.runIfStale(best);
            space.backward.runIfStale(best);
        }
        gaveUp = best.isEmpty() && !isSettled();
        return gaveUp ? Map.of((BitSet) space.model.branches.usualFlips.clone(), 1.0) : normalised(best.values());
    }

    /** Whether the last blind passes found no error with the syndrome, though there may be one, and so only guessed. */
    public boolean gaveUp() {
        return gaveUp;
    }

    /**
     * The class weights of the planted pass, which are the exact posterior of a decoder that was told more than the
     * syndrome. The last call of {@link #blind} must have been for this shot.
     */
    public Map<BitSet, Double> planted(Shot shot, UniformRandomProvider random) {
        return planted(shot, new Thinning(random));
    }

    Map<BitSet, Double> planted(Shot shot, Thinning rule) {
        boolean forwards = space.forward.last.isExact() || space.forward.logTotal() >= space.backward.logTotal();
        OneWaySearch sweep = forwards ? space.forward : space.backward;
        int[] truth = space.model.branches.of(space.model.sites.struck(shot));
        PassResult result = sweep.pass.run(sweep.widths, rule, truth);
        work += result.work();
        return normalised(result.classes());
    }

    /** The states that the passes of the last shot handled, summed over their steps. */
    public long work() {
        return work;
    }

    /** Returns false if a detector fired that nothing can flip. */
    private boolean read(Syndrome syndrome) {
        double[] own = syndrome.probabilities();
        if (own != null || space.model != shared) {
            space = new SearchBuffers(own == null ? shared : shared.with(own));
        }
        events.clear();
        events.or(space.model.branches.usualEvents);
        for (int i = 0; i < syndrome.count(); i++) {
            events.flip(syndrome.event(i));
        }
        int[] lastTouch = space.forward.steps.lastTouch;
        return events.stream().allMatch(detector -> lastTouch[detector] != TrellisSteps.NONE);
    }

    private boolean isSettled() {
        return space.forward.last.isExact() || space.backward.last.isExact();
    }

    /** Widens the places that need it, and returns whether there were any. */
    private boolean widen(int level, Map<BitSet, FoundClass> best) {
        List<FoundClass> leaders = new ArrayList<>();
        for (OneWaySearch sweep : List.of(space.forward, space.backward)) {
            if (sweep.last.classes().isEmpty()) {
                int death = sweep.last.stepsTaken();
                sweep.widen(
                        death - level * sweep.steps.lifetime, level == 1 ? death : sweep.steps.count, widthAt(level));
            }
            sweep.last.classes().stream().max(BY_WEIGHT).ifPresent(leaders::add);
        }
        if (leaders.size() == 2 && Math.abs(space.forward.logTotal() - space.backward.logTotal()) > AGREED_LOG_ODDS) {
            for (Dispute dispute : disputes(leaders.get(0), leaders.get(1))) {
                if (Math.abs(dispute.logOdds()) > TOLERATED_LOG_ODDS[level - 1]) {
                    widen(dispute, level);
                }
            }
        }
        widenAtRivals(level, best.values());
        return space.forward.isStale || space.backward.isStale;
    }

    private void widenAtRivals(int level, Collection<FoundClass> classes) {
        List<FoundClass> ranked = classes.stream()
                .sorted(BY_WEIGHT.reversed())
                .limit(1 + MOST_RIVALS)
                .toList();
        for (FoundClass rival : ranked.subList(Math.min(1, ranked.size()), ranked.size())) {
            double odds = StrictMath.exp(rival.logWeight() - ranked.get(0).logWeight());
            int deserved = odds > CLOSE_RIVAL ? 2 : odds > DISTANT_RIVAL ? 1 : 0;
            if (deserved > 0 && !agreeOnOdds(ranked.get(0), rival)) {
                disputes(ranked.get(0), rival).stream()
                        .filter(Dispute::changesClass)
                        .forEach(dispute -> widen(dispute, Math.min(level, deserved)));
            }
        }
    }

    /** False also where a direction has missed either class. */
    private boolean agreeOnOdds(FoundClass leader, FoundClass rival) {
        double forwards = space.forward.logWeight(rival) - space.forward.logWeight(leader);
        double backwards = space.backward.logWeight(rival) - space.backward.logWeight(leader);
        return Math.abs(forwards - backwards) < AGREED_LOG_ODDS;
    }

    private List<Dispute> disputes(FoundClass first, FoundClass second) {
        return ErrorDisputes.between(first.trail(), second.trail(), space.model.branches);
    }

    private void widen(Dispute dispute, int level) {
        for (OneWaySearch sweep : List.of(space.forward, space.backward)) {
            IntSummaryStatistics span = dispute.branches().stream()
                    .mapToInt(branch -> sweep.steps.stepOf[branch])
                    .summaryStatistics();
            sweep.widen(span.getMin(), span.getMax(), widthAt(level));
        }
    }

    private double widthAt(int level) {
        return width * StrictMath.pow(GROWTH, level);
    }

    private static FoundClass heavier(FoundClass first, FoundClass second) {
        return second.logWeight() > first.logWeight() ? second : first;
    }

    private static double logTotal(Collection<FoundClass> classes) {
        double most = classes.stream().mapToDouble(FoundClass::logWeight).max().orElse(Double.NEGATIVE_INFINITY);
        double sum = 0;
        for (FoundClass found : classes) {
            sum += StrictMath.exp(found.logWeight() - most);
        }
        return most + StrictMath.log(sum);
    }

    private static Map<BitSet, Double> normalised(Collection<FoundClass> classes) {
        double logTotal = logTotal(classes);
        Map<BitSet, Double> probabilities = new LinkedHashMap<>();
        classes.forEach(found -> probabilities.put(found.flips(), StrictMath.exp(found.logWeight() - logTotal)));
        return probabilities;
    }
}
