package nishimori.decode.internal.mechanisms;

import java.util.List;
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
    private final int detectorCount;
    private final SparseRows detectors;
    private final SparseRows observables;
    private final SparseRows faults;
    private final int[] siteOfFault;
    private final double[] faultProbabilities;
    private final double[] probabilities;

    /** Row {@code f} of {@code ofFault} lists the mechanisms that fault {@code f} toggles, by their place in the list. */
    public Mechanisms(FaultModel model, List<Symptom> symptoms, SparseRows ofFault) {
        SparseRows.Builder detectorRows = new SparseRows.Builder();
        SparseRows.Builder observableRows = new SparseRows.Builder();
        for (Symptom symptom : symptoms) {
            detectorRows.addRow(symptom.detectors());
            observableRows.addRow(symptom.observables());
        }
        detectorCount = model.detectors();
        detectors = detectorRows.build();
        observables = observableRows.build();
        faults = ofFault.transposed(symptoms.size());
        siteOfFault = new int[model.faults()];
        faultProbabilities = new double[model.faults()];
        for (int site = 0; site < model.sites(); site++) {
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                siteOfFault[fault] = site;
                faultProbabilities[fault] = model.probability(fault);
            }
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

    public int detectorCount() {
        return detectorCount;
    }

    /** The detectors of each mechanism. */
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
        return jointProbability(mechanism, mechanism, perFault);
    }

    /** The probability that an odd number strike, of the faults that toggle both mechanisms. */
    public double jointProbability(int first, int second, double[] perFault) {
        double earlierSites = 0;
        double thisSite = 0;
        int site = -1;
        int other = faults.start(second);
        int otherEnd = faults.end(second);
        for (int i = faults.start(first); i < faults.end(first); i++) {
            int fault = faults.at(i);
            while (other < otherEnd && faults.at(other) < fault) {
                other++;
            }
            if (other < otherEnd && faults.at(other) == fault) {
                if (siteOfFault[fault] != site) {
                    earlierSites = Probabilities.xor(earlierSites, thisSite);
                    thisSite = 0;
                    site = siteOfFault[fault];
                }
                thisSite = Math.min(1, thisSite + perFault[fault]);
            }
        }
        return Probabilities.xor(earlierSites, thisSite);
    }
}
