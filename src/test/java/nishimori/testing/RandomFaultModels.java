package nishimori.testing;

import java.util.ArrayList;
import java.util.List;
import nishimori.fault.Fault;
import nishimori.fault.FaultModel;
import nishimori.fault.Symptom;
import nishimori.random.Seed;
import org.apache.commons.rng.UniformRandomProvider;

/** Small random fault models, within the reach of the exact table, of every kind that users bring. */
public enum RandomFaultModels {
    HYPEREDGES,
    EXCLUSIVE_OUTCOMES,
    HERALDS,
    EXTREME_PROBABILITIES,
    UNDETECTABLE_FAULTS,
    MANY_OBSERVABLES;

    private static final int DETECTORS = 7;
    private static final double[] EXTREMES = {0, 1, 0.5, 0.7, 0.999, 1e-9, 0.1};

    public FaultModel model(long seed) {
        UniformRandomProvider random = Seed.of(seed).with(name()).stream();
        FaultModel.Builder model = FaultModel.builder(name() + " " + seed).detector(DETECTORS - 1);
        int sites = this == MANY_OBSERVABLES ? 12 : 18;
        for (int site = 0; site < sites; site++) {
            model.site(site + 1, faults(site, random));
        }
        return model.observable(1).build();
    }

    /** Other probabilities for the same faults, with some sites certain or silent. */
    public static double[] ownProbabilities(FaultModel model, long seed) {
        UniformRandomProvider random = Seed.of(seed).with("own").stream();
        double[] own = new double[model.faults()];
        for (int site = 0; site < model.sites(); site++) {
            double left = 1;
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                own[fault] = left * EXTREMES[random.nextInt(EXTREMES.length)];
                left -= own[fault];
            }
        }
        return own;
    }

    /** The same faults, with these probabilities. */
    public static FaultModel with(FaultModel model, double[] probabilities) {
        FaultModel.Builder other = FaultModel.builder(model.source());
        for (int site = 0; site < model.sites(); site++) {
            List<Fault> faults = new ArrayList<>();
            for (int fault = model.firstFault(site); fault < model.firstFault(site + 1); fault++) {
                faults.add(new Fault(probabilities[fault], model.fault(fault).parts()));
            }
            other.site(0, faults);
        }
        return other.detector(model.detectors() - 1)
                .observable(model.observables() - 1)
                .build();
    }

    private List<Fault> faults(int site, UniformRandomProvider random) {
        if (this == HERALDS && site < 4) {
            Symptom herald = new Symptom(new int[] {DETECTORS + site}, new int[0]);
            Symptom x = symptom(random);
            Symptom z = symptom(random);
            return List.of(
                    Fault.of(0.05, herald),
                    Fault.of(0.05, herald, x),
                    Fault.of(0.05, herald, z),
                    Fault.of(0.05, herald, x, z));
        }
        boolean exclusive = this == EXCLUSIVE_OUTCOMES || (this == EXTREME_PROBABILITIES && site % 2 == 0);
        List<Fault> faults = new ArrayList<>();
        double left = 1;
        for (int i = exclusive ? 1 + random.nextInt(4) : 1; i > 0; i--) {
            double share = this == EXTREME_PROBABILITIES
                    ? EXTREMES[random.nextInt(EXTREMES.length)]
                    : 0.15 * random.nextDouble();
            faults.add(Fault.of(left * share, symptom(random)));
            left -= left * share;
        }
        return faults;
    }

    private Symptom symptom(UniformRandomProvider random) {
        int detectors = this == UNDETECTABLE_FAULTS ? random.nextInt(3) : 1 + random.nextInt(4);
        int observables = this == MANY_OBSERVABLES ? 20 : random.nextInt(2);
        return new Symptom(
                random.ints(detectors, 0, DETECTORS).toArray(),
                random.ints(observables, 0, this == MANY_OBSERVABLES ? 150 : 2).toArray());
    }
}
