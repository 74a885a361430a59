package nishimori.decode.internal.mechanisms;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import nishimori.decode.internal.primitives.SparseRows;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.internal.Probabilities;
import org.apache.commons.math3.util.FastMath;

/**
 * A fault model as decoders see it: binary variables, taken to be independent, each with its own symptom. A mechanism
 * is on when an odd number of its faults strike. Immutable.
 */
public final class Mechanisms {
    private final DetectorNumbering numbering;
    private final SparseRows detectors;
    private final SparseRows observables;
    private final SparseRows faults;
    private final int[] siteOfFault;
    private final double[] faultProbabilities;
    private final double[] probabilities;

    /** Row {@code f} of {@code ofFault} lists the mechanisms that fault {@code f} toggles, by their place in the list. */
    public Mechanisms(FaultModel model, DetectorNumbering numbering, List<Symptom> symptoms, SparseRows ofFault) {
        this(
                model,
                numbering,
                symptoms,
                ofFault,
                IntStream.range(0, model.faults())
                        .mapToDouble(model::probability)
                        .toArray());
    }

    /** The same with other probabilities than the model's. The array is not copied. */
    public Mechanisms(
            FaultModel model,
            DetectorNumbering numbering,
            List<Symptom> symptoms,
            SparseRows ofFault,
            double[] perFault) {
        this.numbering = numbering;
        SparseRows.RowCollector detectorRows = new SparseRows.RowCollector();
        SparseRows.RowCollector observableRows = new SparseRows.RowCollector();
        for (Symptom symptom : symptoms) {
            detectorRows.addRow(numbering.nodesOf(symptom));
            observableRows.addRow(symptom.observables());
        }
        detectors = detectorRows.build();
        observables = observableRows.build();
        faults = ofFault.transposed(symptoms.size());
        siteOfFault = new int[model.faults()];
        faultProbabilities = perFault;
        for (int site = 0; site < model.sites(); site++) {
            Arrays.fill(siteOfFault, model.firstFault(site), model.firstFault(site + 1), site);
        }
        probabilities = new double[symptoms.size()];
        for (int mechanism = 0; mechanism < probabilities.length; mechanism++) {
            probabilities[mechanism] = probability(mechanism, faultProbabilities);
        }
    }

    /** The log-likelihood ratio ln((1 − p) / p), which is infinite at 0 and 1, and the same on every platform. */
    public static double weight(double p) {
        return p < 1e-300 ? -FastMath.log(p) : FastMath.log((1 - p) / p);
    }

    public int count() {
        return probabilities.length;
    }

    public DetectorNumbering numbering() {
        return numbering;
    }

    /** The number of detectors, in that numbering. */
    public int detectorCount() {
        return numbering.nodes();
    }

    /** The detectors of each mechanism, as {@link #numbering} numbers them. */
    public SparseRows detectors() {
        return detectors;
    }

    /** The observables of each mechanism. */
    public SparseRows observables() {
        return observables;
    }

    /** The faults that toggle each mechanism, in ascending order. */
    public SparseRows faults() {
        return faults;
    }

    /** The model's probability of each fault. Do not change the array. */
    public double[] faultProbabilities() {
        return faultProbabilities;
    }

    public double probability(int mechanism) {
        return probabilities[mechanism];
    }

    public double probability(int mechanism, double[] perFault) {
        double odd = 0;
        for (int i = faults.start(mechanism), end = faults.end(mechanism); i < end; ) {
            int site = siteOfFault[faults.at(i)];
            double inSite = 0;
            for (; i < end && siteOfFault[faults.at(i)] == site; i++) {
                inSite = Math.min(1, inSite + perFault[faults.at(i)]);
            }
            odd = Probabilities.xor(odd, inSite);
        }
        return odd;
    }

    /**
     * The probability that an odd number of sites change both mechanisms. A site changes a mechanism by doing the less
     * likely of two things to it: as a rule by toggling it, but above ½ by failing to.
     */
    public double jointChange(int first, int second, double[] perFault) {
        double odd = 0;
        int i = faults.start(first);
        int j = faults.start(second);
        while (i < faults.end(first) && j < faults.end(second)) {
            int site = siteOfFault[faults.at(i)];
            int otherSite = siteOfFault[faults.at(j)];
            if (site < otherSite) {
                i++;
            } else if (otherSite < site) {
                j++;
            } else {
                int firstEnd = endOfSite(i, faults.end(first));
                int secondEnd = endOfSite(j, faults.end(second));
                odd = Probabilities.xor(odd, jointChangeInSite(i, firstEnd, j, secondEnd, perFault));
                i = firstEnd;
                j = secondEnd;
            }
        }
        return odd;
    }

    /** The site of a fault. */
    public int siteOf(int fault) {
        return siteOfFault[fault];
    }

    private int endOfSite(int start, int limit) {
        int end = start + 1;
        while (end < limit && siteOfFault[faults.at(end)] == siteOfFault[faults.at(start)]) {
            end++;
        }
        return end;
    }

    /** For two runs of {@link #faults} that belong to one site. */
    private double jointChangeInSite(int firstStart, int firstEnd, int secondStart, int secondEnd, double[] perFault) {
        double first = 0;
        double second = 0;
        double both = 0;
        for (int j = secondStart; j < secondEnd; j++) {
            second += perFault[faults.at(j)];
        }
        for (int i = firstStart, j = secondStart; i < firstEnd; i++) {
            int fault = faults.at(i);
            while (j < secondEnd && faults.at(j) < fault) {
                j++;
            }
            first += perFault[fault];
            both += j < secondEnd && faults.at(j) == fault ? perFault[fault] : 0;
        }
        if (first <= 0.5) {
            return second <= 0.5 ? both : first - both;
        }
        return second <= 0.5 ? second - both : Math.max(0, (1 - first) - (second - both));
    }
}
