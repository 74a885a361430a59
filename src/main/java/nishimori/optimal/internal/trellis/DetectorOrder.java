package nishimori.optimal.internal.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import nishimori.fault.Symptom;

/**
 * Finds an order of the detectors in which few are in doubt at any time, from the structure of the model alone.
 *
 * <p>Two detectors are neighbours, as strongly as sites flip both. A <em>height</em> rises from one end of this graph to
 * the other, as time does in a long circuit. A front then climbs it, and always takes the detector that is lowest and most
 * tied to those behind. Several balances of the two are tried, and the order with the least doubt wins.
 */
final class DetectorOrder {
    private static final int[] SMOOTHINGS = {8, 120};
    private static final double[] SLOPES = {0.1, 0.3, 1, 3};

    /** Of a larger site, each detector is tied only to this many others. */
    private static final int MOST_TIES = 16;

    /** So that sites of probability 0, which a shot may raise, still count. */
    private static final double LEAST_PROBABILITY = 1e-9;

    private final int detectors;
    private final int[][] siteDetectors;
    private final double[] siteWeights;
    private final int[][] neighbours;

    /** By detector, the strength of the tie to each neighbour. They sum to 1. */
    private final double[][] ties;

    /** By detector, its place in an order; and the doubt that the order leaves. */
    static final class Ranking {
        private final int[] ranks;
        private final double doubt;

        private Ranking(int[] ranks, double doubt) {
            this.ranks = ranks;
            this.doubt = doubt;
        }

        int[] ranks() {
            return ranks;
        }

        double doubt() {
            return doubt;
        }
    }

    private record Candidate(double cost, int detector) implements Comparable<Candidate> {
        @Override
        public int compareTo(Candidate other) {
            return cost != other.cost ? Double.compare(cost, other.cost) : Integer.compare(detector, other.detector);
        }
    }

    private DetectorOrder(MergedSites sites, double[] probabilities) {
        detectors = sites.model.detectors();
        siteDetectors = new int[sites.sites()][];
        siteWeights = new double[sites.sites()];
        for (int site = 0; site < siteDetectors.length; site++) {
            int first = sites.firstOutcome(site);
            int end = sites.firstOutcome(site + 1);
            siteDetectors[site] = end - first == 1
                    ? sites.symptom(first).detectors()
                    : IntStream.range(first, end)
                            .mapToObj(sites::symptom)
                            .map(Symptom::detectors)
                            .flatMapToInt(Arrays::stream)
                            .distinct()
                            .toArray();
            double nothing = sites.nothing(site, probabilities);
            double likeliest = Arrays.stream(probabilities, first, end).reduce(nothing, Math::max);
            siteWeights[site] = Math.max(LEAST_PROBABILITY, 1 - likeliest);
        }
        neighbours = new int[detectors][];
        ties = new double[detectors][];
        tieNeighbours();
    }

    static Ranking of(MergedSites sites, double[] probabilities) {
        return new DetectorOrder(sites, probabilities).best();
    }

    private Ranking best() {
        List<Ranking> tried = new ArrayList<>();
        double[] height = heights();
        int smoothed = 0;
        for (int smoothing : SMOOTHINGS) {
            for (; smoothed < smoothing; smoothed++) {
                height = smooth(height);
            }
            for (double slope : SLOPES) {
                int[] ranks = climb(height, slope);
                tried.add(new Ranking(ranks, doubt(ranks)));
            }
        }
        return Collections.min(tried, Comparator.comparingDouble(Ranking::doubt));
    }

    private void tieNeighbours() {
        int[] counts = new int[detectors];
        Arrays.stream(siteDetectors).flatMapToInt(Arrays::stream).forEach(detector -> counts[detector]++);
        long[][] places = new long[detectors][];
        Arrays.setAll(places, detector -> new long[counts[detector]]);
        for (int site = 0; site < siteDetectors.length; site++) {
            for (int i = 0; i < siteDetectors[site].length; i++) {
                int detector = siteDetectors[site][i];
                places[detector][--counts[detector]] = (long) site << 32 | i;
            }
        }
        double[] strength = new double[detectors];
        int[] found = new int[detectors];
        for (int detector = 0; detector < detectors; detector++) {
            int count = 0;
            double total = 0;
            for (long place : places[detector]) {
                int site = (int) (place >> 32);
                int[] members = siteDetectors[site];
                int others = Math.min(members.length - 1, MOST_TIES);
                for (int k = 1; k <= others; k++) {
                    // Alternately after and before it, so that ties are mutual.
                    int other =
                            members[Math.floorMod((int) place + (k % 2 == 1 ? (k + 1) / 2 : -k / 2), members.length)];
                    if (strength[other] == 0) {
                        found[count++] = other;
                    }
                    strength[other] += siteWeights[site] / others;
                    total += siteWeights[site] / others;
                }
            }
            neighbours[detector] = Arrays.copyOf(found, count);
            ties[detector] = new double[count];
            for (int i = 0; i < count; i++) {
                ties[detector][i] = strength[found[i]] / total;
                strength[found[i]] = 0;
            }
        }
    }

    /** In hops: the distance from one end of a connected part less that from the other. Parts lie above each other. */
    private double[] heights() {
        double[] height = new double[detectors];
        int[] hops = new int[detectors];
        Arrays.fill(hops, -1);
        int[] queue = new int[detectors];
        double floor = 0;
        for (int start = 0; start < detectors; start++) {
            if (hops[start] >= 0) {
                continue;
            }
            int size = search(start, hops, queue, 0);
            search(queue[size - 1], hops, queue, size);
            search(queue[size - 1], hops, queue, size);
            int span = hops[queue[size - 1]];
            for (int i = 0; i < size; i++) {
                height[queue[i]] = floor + (span + hops[queue[i]]) / 2.0;
            }
            search(queue[size - 1], hops, queue, size);
            for (int i = 0; i < size; i++) {
                height[queue[i]] -= hops[queue[i]] / 2.0;
            }
            floor += span + 1000;
        }
        return height;
    }

    /** A breadth-first search, which first forgets the one before. Returns how many detectors it has put in the queue. */
    private int search(int start, int[] hops, int[] queue, int visitedBefore) {
        for (int i = 0; i < visitedBefore; i++) {
            hops[queue[i]] = -1;
        }
        hops[start] = 0;
        queue[0] = start;
        int size = 1;
        for (int i = 0; i < size; i++) {
            for (int other : neighbours[queue[i]]) {
                if (hops[other] < 0) {
                    hops[other] = hops[queue[i]] + 1;
                    queue[size++] = other;
                }
            }
        }
        return size;
    }

    private double[] smooth(double[] height) {
        double[] smoothed = height.clone();
        for (int detector = 0; detector < detectors; detector++) {
            for (int i = 0; i < neighbours[detector].length; i++) {
                smoothed[detector] += 0.8 * ties[detector][i] * (height[neighbours[detector][i]] - height[detector]);
            }
        }
        return smoothed;
    }

    private int[] climb(double[] height, double slope) {
        double rise = 0;
        for (int detector = 0; detector < detectors; detector++) {
            for (int i = 0; i < neighbours[detector].length; i++) {
                rise += ties[detector][i] * Math.abs(height[neighbours[detector][i]] - height[detector]) / detectors;
            }
        }
        double[] cost = new double[detectors];
        List<Candidate> all = new ArrayList<>();
        for (int detector = 0; detector < detectors; detector++) {
            cost[detector] = slope * height[detector] / (rise + 1e-9);
            all.add(new Candidate(cost[detector], detector));
        }
        PriorityQueue<Candidate> front = new PriorityQueue<>(all);
        int[] ranks = new int[detectors];
        Arrays.fill(ranks, -1);
        for (int rank = 0; rank < detectors; ) {
            int detector = front.remove().detector();
            if (ranks[detector] >= 0) {
                continue;
            }
            ranks[detector] = rank++;
            for (int i = 0; i < neighbours[detector].length; i++) {
                int other = neighbours[detector][i];
                if (ranks[other] < 0) {
                    cost[other] -= 2 * ties[detector][i];
                    front.add(new Candidate(cost[other], other));
                }
            }
        }
        return ranks;
    }

    /**
     * A detector is in doubt as far as both the sites behind and those ahead may flip it. The cost grows steeply with the
     * sum over the detectors, so this is its cubic mean along the order.
     */
    private double doubt(int[] ranks) {
        double[] ahead = new double[detectors];
        long[] order = new long[siteDetectors.length];
        for (int site = 0; site < order.length; site++) {
            int earliest = detectors;
            for (int detector : siteDetectors[site]) {
                ahead[detector] += siteWeights[site];
                earliest = Math.min(earliest, ranks[detector]);
            }
            order[site] = (long) earliest << 32 | site;
        }
        Arrays.sort(order);
        double[] behind = new double[detectors];
        double[] own = new double[detectors];
        double now = 0;
        double sum = 0;
        for (long entry : order) {
            int site = (int) entry;
            for (int detector : siteDetectors[site]) {
                behind[detector] += siteWeights[site];
                ahead[detector] -= siteWeights[site];
                double fresh = Math.sqrt(Math.max(0, behind[detector] * ahead[detector]));
                now += fresh - own[detector];
                own[detector] = fresh;
            }
            sum += now * now * now;
        }
        return StrictMath.cbrt(sum / Math.max(1, order.length));
    }
}
