package nishimori.optimal.internal.trellis;

import java.util.Arrays;
import java.util.stream.IntStream;
import nishimori.fault.Symptom;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The branches in the order of one direction, cut into steps and laid out in flat arrays. Immutable.
 *
 * <p>A <em>step</em> holds the sites that share their earliest detector, which therefore closes at its end. A branch's
 * <em>position</em> is its place in this order. A state has one bit, or <em>slot</em>, for each observable and each open
 * detector, and a closed detector's slot is used again. A <em>touch</em> is a detector that some branch of a step flips.
 * The touches of a step are numbered in the order of their slots.
 */
final class TrellisSteps {
    static final int NONE = -1;

    /** The errors within a step are not merged, so it ends before they can become many. */
    static final int MOST_SITES = 64;

    private static final double MOST_ODDS = 0.5;

    final SiteBranches branches;
    final int count;

    final int[] firstPosition;
    final int[] branchAt;
    final int[] positionOf;
    final int[] stepOf;

    /** By position, what the branch does to a row of {@link StateList}. */
    final long[] rows;

    /** By detector and by observable, the slot, or {@link #NONE} if nothing flips it. */
    final int[] detectorSlot;

    final int[] observableSlot;

    /** The words that hold a state's slots. */
    final int words;

    /** By step and word, the slots that it touches, those of them that it closes, and the first of those touches. */
    final long[] touched;

    final long[] closing;
    final int[] firstTouch;

    final int[] touchDetector;
    final int[] touchOfEdge;

    /** By touch, the same detector's touch in an earlier step, or {@link #NONE}. */
    final int[] earlierTouch;

    /** By detector, the touch at which it closes, or {@link #NONE}. */
    final int[] lastTouch;

    /** By detector, the step of its first touch. */
    final int[] opening;

    /** By touch, where the branches that flip it begin in {@link #members}. */
    final int[] firstMember;

    /** Positions, counted from the first of their step, in ascending order for each touch. */
    final int[] members;

    /** The mean number of steps for which a detector is open. */
    final int lifetime;

    TrellisSteps(SiteBranches branches, int[] rankOfDetector) {
        this.branches = branches;
        branchAt = new int[branches.count()];
        positionOf = new int[branches.count()];
        stepOf = new int[branches.count()];
        firstPosition = cut(rankOfDetector);
        count = firstPosition.length - 1;

        opening = filled(branches.detectors);
        int[] closingStep = filled(branches.detectors);
        for (int branch : branchAt) {
            for (int edge = branches.firstEdge[branch]; edge < branches.firstEdge[branch + 1]; edge++) {
                int detector = branches.edgeDetector[edge];
                opening[detector] = opening[detector] == NONE ? stepOf[branch] : opening[detector];
                closingStep[detector] = stepOf[branch];
            }
        }
        lifetime = 1
                + (int) IntStream.range(0, opening.length)
                        .filter(detector -> opening[detector] != NONE)
                        .map(detector -> closingStep[detector] - opening[detector])
                        .average()
                        .orElse(0);
        detectorSlot = filled(branches.detectors);
        observableSlot = filled(branches.observables);
        words = 1 + (assignObservableSlots(assignDetectorSlots(closingStep)) - 1) / 64;
        rows = writeRows();

        touched = new long[Math.multiplyExact(count, words)];
        closing = new long[touched.length];
        firstTouch = markTouches(closingStep);
        touchDetector = new int[firstTouch[touched.length]];
        earlierTouch = new int[touchDetector.length];
        touchOfEdge = new int[branches.edgeDetector.length];
        lastTouch = filled(branches.detectors);
        firstMember = new int[touchDetector.length + 1];
        members = new int[touchOfEdge.length];
        linkTouches();
    }

    /** The touch of one slot, given as a single bit of a word that is counted through all steps. */
    int touch(int stepWord, long bit) {
        return firstTouch[stepWord] + Long.bitCount(touched[stepWord] & (bit - 1));
    }

    /** The most branches of any step. */
    int longest() {
        return IntStream.range(0, count)
                .map(step -> firstPosition[step + 1] - firstPosition[step])
                .max()
                .orElse(0);
    }

    /** Sorts the sites by their earliest detectors, those without any last, and returns where each step begins. */
    private int[] cut(int[] rankOfDetector) {
        long[] sites = new long[branches.count()];
        int siteCount = 0;
        for (int first = 0; first < branches.count(); first = branches.nextSite[first]) {
            int earliest = Integer.MAX_VALUE;
            for (int edge = branches.firstEdge[first]; edge < branches.firstEdge[branches.nextSite[first]]; edge++) {
                earliest = Math.min(earliest, rankOfDetector[branches.edgeDetector[edge]]);
            }
            sites[siteCount++] = (long) earliest << 32 | first;
        }
        Arrays.sort(sites, 0, siteCount);
        int[] starts = new int[siteCount + 1];
        int steps = 0;
        int position = 0;
        int firstSite = 0;
        double odds = 0;
        for (int site = 0; site < siteCount; site++) {
            if (site == 0
                    || sites[site] >> 32 != sites[firstSite] >> 32
                    || site - firstSite == MOST_SITES
                    || odds > MOST_ODDS) {
                starts[steps++] = position;
                firstSite = site;
                odds = 0;
            }
            for (int branch = (int) sites[site]; branch < branches.nextSite[(int) sites[site]]; branch++) {
                odds += branches.odds[branch];
                stepOf[branch] = steps - 1;
                positionOf[branch] = position;
                branchAt[position++] = branch;
            }
        }
        starts[steps] = position;
        return Arrays.copyOf(starts, steps + 1);
    }

    /** Returns the number of slots taken. */
    private int assignDetectorSlots(int[] closingStep) {
        int[] vacated = new int[branches.detectors];
        boolean[] closed = new boolean[branches.detectors];
        int vacant = 0;
        int slots = 0;
        for (int step = 0; step < count; step++) {
            int[] detectors = detectorsOf(step);
            for (int detector : detectors) {
                if (detectorSlot[detector] == NONE) {
                    detectorSlot[detector] = vacant == 0 ? slots++ : vacated[--vacant];
                }
            }
            for (int detector : detectors) {
                if (closingStep[detector] == step && !closed[detector]) {
                    closed[detector] = true;
                    vacated[vacant++] = detectorSlot[detector];
                }
            }
        }
        return slots;
    }

    /** With repetitions. */
    private int[] detectorsOf(int step) {
        int total = 0;
        for (int position = firstPosition[step]; position < firstPosition[step + 1]; position++) {
            total += branches.degree(branchAt[position]);
        }
        int[] detectors = new int[total];
        for (int position = firstPosition[step]; position < firstPosition[step + 1]; position++) {
            int branch = branchAt[position];
            total -= branches.degree(branch);
            System.arraycopy(
                    branches.edgeDetector, branches.firstEdge[branch], detectors, total, branches.degree(branch));
        }
        return detectors;
    }

    private int assignObservableSlots(int firstSlot) {
        int slots = firstSlot;
        for (Symptom symptom : branches.symptoms) {
            for (int i = 0; i < symptom.observableCount(); i++) {
                if (observableSlot[symptom.observable(i)] == NONE) {
                    observableSlot[symptom.observable(i)] = slots++;
                }
            }
        }
        branches.requireRoomFor(slots);
        return slots;
    }

    private long[] writeRows() {
        long[] keys = new long[64 * words];
        UniformRandomProvider random = Seed.of(0).with("keys").stream();
        Arrays.setAll(keys, slot -> random.nextLong());
        long[] written = new long[(words + 1) * branchAt.length];
        for (int position = 0; position < branchAt.length; position++) {
            Symptom symptom = branches.symptoms.get(branchAt[position]);
            int detectors = symptom.detectorCount();
            for (int i = 0; i < detectors + symptom.observableCount(); i++) {
                int slot = i < detectors
                        ? detectorSlot[symptom.detector(i)]
                        : observableSlot[symptom.observable(i - detectors)];
                written[position * (words + 1) + slot / 64] ^= 1L << slot;
                written[position * (words + 1) + words] ^= keys[slot];
            }
        }
        return written;
    }

    private int[] markTouches(int[] closingStep) {
        int[] first = new int[touched.length + 1];
        for (int step = 0; step < count; step++) {
            for (int detector : detectorsOf(step)) {
                int word = step * words + detectorSlot[detector] / 64;
                touched[word] |= 1L << detectorSlot[detector];
                closing[word] |= (closingStep[detector] == step ? 1L : 0) << detectorSlot[detector];
            }
        }
        for (int word = 0; word < touched.length; word++) {
            first[word + 1] = first[word] + Long.bitCount(touched[word]);
        }
        return first;
    }

    private void linkTouches() {
        for (int branch : branchAt) {
            for (int edge = branches.firstEdge[branch]; edge < branches.firstEdge[branch + 1]; edge++) {
                int detector = branches.edgeDetector[edge];
                int slot = detectorSlot[detector];
                int touch = touch(stepOf[branch] * words + slot / 64, 1L << slot);
                if (lastTouch[detector] != touch) {
                    touchDetector[touch] = detector;
                    earlierTouch[touch] = lastTouch[detector];
                    lastTouch[detector] = touch;
                }
                touchOfEdge[edge] = touch;
                firstMember[touch + 1]++;
            }
        }
        for (int touch = 0; touch < touchDetector.length; touch++) {
            firstMember[touch + 1] += firstMember[touch];
        }
        int[] next = firstMember.clone();
        for (int branch : branchAt) {
            for (int edge = branches.firstEdge[branch]; edge < branches.firstEdge[branch + 1]; edge++) {
                members[next[touchOfEdge[edge]]++] = positionOf[branch] - firstPosition[stepOf[branch]];
            }
        }
    }

    private static int[] filled(int length) {
        int[] array = new int[length];
        Arrays.fill(array, NONE);
        return array;
    }
}
