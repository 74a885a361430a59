package nishimori.model;

import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.model.internal.gkp.StruckFaults;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * Draws which qubits are lost, and tells the decoder the probability of every fault given that. All shots of one sampler
 * share that array, so decode each before drawing the next.
 */
final class HeraldedLossSampler implements Sampler {
    private final FaultModel withoutLoss;
    private final int qubitSites;
    private final double loss;
    private final double[] probabilities;
    private final StruckFaults struck;

    /** The first {@code qubitSites} sites are data qubits, each with the fault X alone or with X, Y and Z. */
    HeraldedLossSampler(FaultModel withoutLoss, int qubitSites, double loss) {
        this.withoutLoss = withoutLoss;
        this.qubitSites = qubitSites;
        this.loss = loss;
        probabilities = new double[withoutLoss.faults()];
        struck = new StruckFaults(withoutLoss);
    }

    @Override
    public void sample(UniformRandomProvider random, Shot shot) {
        shot.clear();
        for (int site = 0; site < withoutLoss.sites(); site++) {
            int first = withoutLoss.firstFault(site);
            int end = withoutLoss.firstFault(site + 1);
            boolean lost = site < qubitSites && random.nextDouble() < loss;
            double left = random.nextDouble();
            for (int fault = first; fault < end; fault++) {
                probabilities[fault] = lost ? 1.0 / (end - first + 1) : withoutLoss.probability(fault);
                if (left >= 0 && left < probabilities[fault]) {
                    struck.add(fault, shot);
                }
                left -= probabilities[fault];
            }
        }
        struck.finish(shot, probabilities);
    }
}
