package nishimori.decode.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import nishimori.decode.internal.mechanisms.DetectorNumbering;
import nishimori.decode.internal.primitives.IntList;
import nishimori.decode.internal.primitives.SparseRows;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.input.InputException;

/** Finds a model's edges, and writes each part on more than two detectors as the likeliest disjoint set of them. */
final class EdgeDecomposition {
    /** The search is exponential in a part's detectors, so it stops after this many steps, with the best so far. */
    private static final int MAX_STEPS = 100_000;

    private static final int MAX_DETECTORS = 64;

    private final FaultModel model;
    private final DetectorNumbering numbering;
    private final IntFunction<String> placeOfSite;
    private final List<Symptom> edges = new ArrayList<>();
    private final Map<Symptom, int[]> edgesOfPart = new HashMap<>();
    private final SparseRows edgesAtDetector;

    /** By edge: about how often it departs from its likelier state. */
    private double[] likelihoods = new double[16];

    EdgeDecomposition(FaultModel model, DetectorNumbering numbering, IntFunction<String> placeOfSite) {
        this.model = model;
        this.numbering = numbering;
        this.placeOfSite = placeOfSite;
        SparseRows.RowCollector ends = new SparseRows.RowCollector();
        for (int fault = 0; fault < model.faults(); fault++) {
            double change = Math.min(model.probability(fault), 1 - model.probability(fault));
            for (int i = 0; i < model.partCount(fault); i++) {
                Symptom part = model.part(fault, i);
                int[] known = edgesOfPart.get(part);
                if (known != null) {
                    likelihoods[known[0]] += change;
                } else if (!part.isEmpty() && part.detectorCount() <= 2) {
                    addEdge(part, change);
                    ends.addRow(numbering.nodesOf(part));
                }
            }
        }
        edgesAtDetector = ends.build().transposed(numbering.nodes());
    }

    List<Symptom> edges() {
        return edges;
    }

    SparseRows edgesOfFaults() {
        SparseRows.RowCollector rows = new SparseRows.RowCollector();
        IntList flipped = new IntList();
        boolean[] odd = new boolean[edges.size()];
        for (int site = 0; site < model.sites(); site++) {
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                flipped.clear();
                for (int i = 0; i < model.partCount(fault); i++) {
                    for (int edge : split(model.part(fault, i), fault, site)) {
                        flipped.add(edge);
                    }
                }
                flipped.cancelPairs(odd);
                int[] row = flipped.toArray();
                Arrays.sort(row);
                rows.addRow(row);
            }
        }
        return rows.build();
    }

    private void addEdge(Symptom part, double probability) {
        if (edges.size() == likelihoods.length) {
            likelihoods = Arrays.copyOf(likelihoods, 2 * edges.size());
        }
        likelihoods[edges.size()] = probability;
        edgesOfPart.put(part, new int[] {edges.size()});
        edges.add(part);
    }

    private int[] split(Symptom part, int fault, int site) {
        int[] found = edgesOfPart.get(part);
        if (found != null) {
            return found;
        }
        found = new SplitSearch(part).best;
        if (found.length > 0 || part.isEmpty()) {
            edgesOfPart.put(part, found);
        } else if (model.probability(fault) > 0) {
            throw InputException.at(
                    placeOfSite.apply(site),
                    "the error " + part + " flips " + part.detectorCount()
                            + " detectors, and does not split into other errors of the model that flip one or two,"
                            + " as a graph decoder needs. Mark its parts with ^ (as \"dem --decompose_errors\""
                            + " does), or use the decoder bp-osd.");
        }
        return found;
    }

    /** Covers the lowest uncovered detector with each edge that fits, and recurs. */
    private final class SplitSearch {
        private final IntList chosen = new IntList();
        private int[] best = {};
        private double bestCost = Double.POSITIVE_INFINITY;
        private int steps;

        SplitSearch(Symptom part) {
            if (part.detectorCount() <= MAX_DETECTORS) {
                cover(part, 0);
            }
        }

        private void cover(Symptom rest, double cost) {
            if (cost >= bestCost || ++steps > MAX_STEPS) {
                return;
            }
            int[] uncovered = rest.detectors();
            if (rest.isEmpty()) {
                best = chosen.toArray();
                bestCost = cost;
            } else if (uncovered.length > 0) {
                for (int edge : edgesAtDetector.row(numbering.nodeOf(uncovered[0]))) {
                    if (Arrays.stream(edges.get(edge).detectors())
                            .allMatch(detector -> Arrays.binarySearch(uncovered, detector) >= 0)) {
                        chosen.add(edge);
                        cover(rest.xor(edges.get(edge)), cost + surprise(edge));
                        chosen.pop();
                    }
                }
            }
        }

        private double surprise(int edge) {
            return -StrictMath.log(Math.min(0.5, Math.max(likelihoods[edge], Double.MIN_NORMAL)));
        }
    }
}
