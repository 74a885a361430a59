package nishimori.decode;

import java.util.List;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import org.apache.commons.math3.util.FastMath;

/**
 * A fault model as decoders see it: binary variables, taken to be independent, each with its own symptom. A mechanism
 * is on when an odd number of its faults strike. Immutable.
 */
final class Mechanisms {
    private final int detectorCount;
    private final Rows detectors;
    private final Rows observables;
    private final Rows faults;
    private final int[] siteOfFault;
    private final double[] faultProbabilities;
    private final double[] probabilities;

    /** Row {@code f} of {@code ofFault} lists the mechanisms that fault {@code f} toggles, by their place in the list. */
    Mechanisms(FaultModel model, List<Symptom> symptoms, Rows ofFault) {
        Rows.Builder detectorRows = new Rows.Builder();
        Rows.Builder observableRows = new Rows.Builder();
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
    static double weight(double p) {
        return p < 1e-300 ? -FastMath.log(p) : FastMath.log((1 - p) / p);
    }

    int count() {
        return probabilities.length;
    }

    int detectorCount() {
        return detectorCount;
    }

    /** The detectors of each mechanism. */
    Rows detectors() {
        return detectors;
    }

    /** The observables of each mechanism. */
    Rows observables() {
        return observables;
    }

    /** The faults that toggle each mechanism, in ascending order. */
    Rows faults() {
        return faults;
    }

    /** The model's probability of each fault. Do not change the array. */
    double[] faultProbabilities() {
        return faultProbabilities;
    }

    double probability(int mechanism) {
        return probabilities[mechanism];
    }

    double probability(int mechanism, double[] perFault) {
        return jointProbability(mechanism, mechanism, perFault);
    }

    /** The probability that an odd number strike, of the faults that toggle both mechanisms. */
    double jointProbability(int first, int second, double[] perFault) {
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
                    earlierSites = exactlyOne(earlierSites, thisSite);
                    thisSite = 0;
                    site = siteOfFault[fault];
                }
                thisSite = Math.min(1, thisSite + perFault[fault]);
            }
        }
        return exactlyOne(earlierSites, thisSite);
    }

    private static double exactlyOne(double p, double q) {
        return p * (1 - q) + q * (1 - p);
    }
}
