package nishimori.optimal.internal.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import nishimori.fault.Symptom;
import nishimori.input.InputException;

/**
 * The sites as departures from their likeliest outcomes. Immutable.
 *
 * <p>The likeliest outcomes together are the <em>usual</em> error, which is mostly no error at all. A <em>branch</em> is
 * another outcome of a site, with its odds against the usual one and what it flips in addition. All odds thus lie above 0
 * and at most at 1, also where a probability is 0, 1 or above ½.
 */
final class SiteBranches {
    private static final int NOTHING = -1;

    /** The most bytes for one direction's table of branches, each of which takes as much room as a state. */
    private static final long MOST_TABLE_BYTES = 1L << 29;

    private final String source;
    final int detectors;
    final int observables;
    final List<Symptom> symptoms = new ArrayList<>();
    final double[] odds;

    /** By branch, the first branch of the next site. Those before it exclude each other. */
    final int[] nextSite;

    /** By branch, its first <em>edge</em>, of which it has one for each detector that it flips. */
    final int[] firstEdge;

    final int[] edgeDetector;

    final BitSet usualEvents = new BitSet();
    final BitSet usualFlips = new BitSet();

    /** By outcome, its branch. That of a usual outcome is the branch in which nothing strikes. */
    private final int[] branchOfOutcome;

    private final BitSet usualOutcomes = new BitSet();

    SiteBranches(MergedSites sites, double[] probabilities) {
        detectors = sites.model.detectors();
        observables = sites.model.observables();
        source = sites.model.source();
        odds = new double[sites.outcomes()];
        nextSite = new int[odds.length];
        branchOfOutcome = new int[odds.length];
        Arrays.fill(branchOfOutcome, NOTHING);
        for (int site = 0; site < sites.sites(); site++) {
            int first = count();
            add(sites, site, probabilities);
            Arrays.fill(nextSite, first, count(), count());
        }
        firstEdge = new int[count() + 1];
        for (int branch = 0; branch < count(); branch++) {
            firstEdge[branch + 1] = firstEdge[branch] + symptoms.get(branch).detectorCount();
        }
        edgeDetector = new int[firstEdge[count()]];
        for (int branch = 0; branch < count(); branch++) {
            for (int edge = firstEdge[branch]; edge < firstEdge[branch + 1]; edge++) {
                edgeDetector[edge] = symptoms.get(branch).detector(edge - firstEdge[branch]);
            }
        }
    }

    int count() {
        return symptoms.size();
    }

    int degree(int branch) {
        return firstEdge[branch + 1] - firstEdge[branch];
    }

    /** Refuses a model whose states have too many slots for a table of its branches. */
    void requireRoomFor(int slots) {
        long bytes = count() * (slots / 8 + 16L);
        if (bytes > MOST_TABLE_BYTES) {
            throw InputException.at(
                    source,
                    count() + " distinct faults, with " + slots + " detectors and observables open at once, need "
                            + (bytes >> 20) + " MB in the trellis, whose limit is " + (MOST_TABLE_BYTES >> 20)
                            + " MB. Use a smaller code or fewer rounds.");
        }
    }

    /** The most detectors that any branch flips. */
    int highestDegree() {
        return symptoms.stream().mapToInt(Symptom::detectorCount).max().orElse(0);
    }

    /** The branches of the error with these outcomes. */
    int[] of(BitSet struck) {
        BitSet taken = new BitSet();
        for (int outcome = struck.nextSetBit(0); outcome >= 0; outcome = struck.nextSetBit(outcome + 1)) {
            if (!usualOutcomes.get(outcome)) {
                taken.set(possibleBranch(outcome));
            }
        }
        usualOutcomes.stream()
                .filter(usual -> !struck.get(usual) && !hasRival(usual, taken))
                .forEach(usual -> taken.set(possibleBranch(usual)));
        return taken.stream().toArray();
    }

    private boolean hasRival(int usual, BitSet taken) {
        int empty = branchOfOutcome[usual];
        if (empty == NOTHING) {
            // The site is never empty, so one of its outcomes struck.
            return true;
        }
        int rival = taken.nextSetBit(empty);
        return rival >= 0 && rival < nextSite[empty];
    }

    private int possibleBranch(int outcome) {
        if (branchOfOutcome[outcome] == NOTHING) {
            throw new IllegalArgumentException("The shot records a fault of probability 0.");
        }
        return branchOfOutcome[outcome];
    }

    private void add(MergedSites sites, int site, double[] probabilities) {
        double nothing = sites.nothing(site, probabilities);
        double most = nothing;
        int usual = NOTHING;
        for (int outcome = sites.firstOutcome(site); outcome < sites.firstOutcome(site + 1); outcome++) {
            if (probabilities[outcome] > most) {
                most = probabilities[outcome];
                usual = outcome;
            }
        }
        Symptom offset = usual == NOTHING ? Symptom.NONE : sites.symptom(usual);
        if (usual != NOTHING) {
            usualOutcomes.set(usual);
            Arrays.stream(offset.detectors()).forEach(usualEvents::flip);
            Arrays.stream(offset.observables()).forEach(usualFlips::flip);
            addBranch(usual, offset, nothing / most);
        }
        for (int outcome = sites.firstOutcome(site); outcome < sites.firstOutcome(site + 1); outcome++) {
            if (outcome != usual) {
                addBranch(outcome, sites.symptom(outcome).xor(offset), probabilities[outcome] / most);
            }
        }
    }

    private void addBranch(int outcome, Symptom symptom, double itsOdds) {
        if (itsOdds > 0) {
            branchOfOutcome[outcome] = count();
            odds[count()] = itsOdds;
            symptoms.add(symptom);
        }
    }
}
