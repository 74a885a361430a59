package nishimori.model.internal.gkp;

import java.util.stream.IntStream;
import nishimori.fault.FaultModel;
import nishimori.fault.Sampler;
import nishimori.fault.Shot;
import nishimori.internal.ForwardingStream;
import nishimori.internal.Probabilities;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Draws each qubit's shifts and loss, and tells the decoder the probability of every fault given the remainders and
 * heralds. All shots of one sampler share that array, so decode each before drawing the next.
 */
public final class GkpSampler implements Sampler {
    /**
     * What each qubit suffers beside its loss, and what the decoder learns of it.
     *
     * @param toggle the probability that other noise toggles a bit
     * @param sectors the quadratures that count, 1 or 2
     * @param oneSite whether a qubit is one site with the faults X, Y and Z, and not a site for each bit
     */
    public record QubitNoise(
            GaussianShift shift, double toggle, int sectors, boolean analog, boolean heralded, boolean oneSite) {}

    private final GaussianShift shift;
    private final double[] loss;
    private final int layers;
    private final int sectors;
    private final boolean analog;
    private final boolean heralded;
    private final boolean oneSite;
    private final double toggle;
    private final double digitalRate;
    private final double[] probabilities;
    private final StruckFaults struckFaults;
    private final ForwardingStream stream = new ForwardingStream();
    private final NormalizedGaussianSampler gaussian = ZigguratSampler.NormalizedGaussian.of(stream);

    // The qubit in hand: each sector's bit, and the decoder's belief in it if the qubit was not lost.
    private final boolean[] flipped = new boolean[2];
    private final double[] belief = new double[2];

    public GkpSampler(QubitNoise noise, FaultModel model, double[] loss, int rounds) {
        this.loss = loss;
        shift = noise.shift;
        layers = Math.max(1, rounds);
        sectors = noise.sectors;
        analog = noise.analog;
        heralded = noise.heralded;
        oneSite = noise.oneSite;
        toggle = noise.toggle;
        digitalRate = Probabilities.xor(shift.flipRate(), toggle);
        probabilities = IntStream.range(0, model.faults())
                .mapToDouble(model::probability)
                .toArray();
        struckFaults = new StruckFaults(model);
    }

    @Override
    public void sample(UniformRandomProvider random, Shot shot) {
        stream.drawFrom(random);
        shot.clear();
        int fault = 0;
        for (int layer = 0; layer < layers; layer++) {
            for (double lossRate : loss) {
                boolean lost = lossRate > 0 && random.nextDouble() < lossRate;
                for (int sector = 0; sector < sectors; sector++) {
                    drawBit(random, sector, lost);
                }
                double lossBelief = heralded ? (lost ? 1 : 0) : lossRate;
                fault = oneSite ? recordPauli(fault, lossBelief, shot) : recordBits(fault, lossBelief, shot);
            }
        }
        for (; fault < probabilities.length; fault++) {
            record(fault, probabilities[fault], random.nextDouble() < probabilities[fault], shot);
        }
        struckFaults.finish(shot, probabilities);
    }

    private void drawBit(UniformRandomProvider random, int sector, boolean lost) {
        if (analog) {
            double drawn = shift.sigma() * gaussian.sample();
            int multiple = (int) Math.rint(drawn / GaussianShift.SPACING);
            flipped[sector] = (multiple % 2 != 0) != (toggle > 0 && random.nextDouble() < toggle);
            belief[sector] = Probabilities.xor(shift.flipRate(drawn - multiple * GaussianShift.SPACING), toggle);
        } else {
            flipped[sector] = random.nextDouble() < digitalRate;
            belief[sector] = digitalRate;
        }
        if (lost) {
            flipped[sector] = random.nextLong() < 0;
        }
    }

    private int recordBits(int first, double lossBelief, Shot shot) {
        for (int sector = 0; sector < sectors; sector++) {
            record(first + sector, GkpProfile.marginal(belief[sector], lossBelief), flipped[sector], shot);
        }
        return first + sectors;
    }

    private int recordPauli(int first, double lossBelief, Shot shot) {
        double x = belief[0];
        double z = belief[1];
        record(first, GkpProfile.joint(x * (1 - z), lossBelief), flipped[0] && !flipped[1], shot);
        record(first + 1, GkpProfile.joint(x * z, lossBelief), flipped[0] && flipped[1], shot);
        record(first + 2, GkpProfile.joint((1 - x) * z, lossBelief), !flipped[0] && flipped[1], shot);
        return first + 3;
    }

    private void record(int fault, double probability, boolean struck, Shot shot) {
        probabilities[fault] = probability;
        if (struck) {
            struckFaults.add(fault, shot);
        }
    }
}
