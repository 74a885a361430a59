package nishimori.spin;

import nishimori.model.Pauli;
import nishimori.model.PauliChannel;
import nishimori.model.PauliNoise;

/** The probability of each state of each kind of cell, once a sector that no error touches is dropped. */
final class CellNoise {
    private final double[][] probabilities;
    private final boolean gauge;

    private CellNoise(double[][] probabilities, boolean gauge) {
        this.probabilities = probabilities;
        this.gauge = gauge;
    }

    /**
     * The noise in the sectors that {@code shape} touches, which matters where the noise itself vanishes.
     *
     * @param paired whether a cell of measurements holds one of each sector, as in the toric code, or only one
     */
    static CellNoise of(PauliNoise noise, PauliNoise shape, boolean paired) {
        boolean both = errors(shape) == 3;
        double q = noise.q();
        double[] measurements = states(paired ? PauliChannel.independent(q, q) : PauliChannel.bitFlip(q), true);
        return new CellNoise(
                new double[][] {
                    states(noise.h(), both), states(noise.v(), both), both ? measurements : new double[] {1 - q, q}
                },
                shape.q() > 0);
    }

    /** The bits of the errors that occur: 1 for X, and 2 for Z. */
    static int errors(PauliNoise noise) {
        boolean x = noise.h().x() + noise.h().y() + noise.v().x() + noise.v().y() > 0;
        boolean z = noise.h().z() + noise.h().y() + noise.v().z() + noise.v().y() > 0;
        return (x ? 1 : 0) | (z ? 2 : 0);
    }

    static boolean touchesQubits(PauliNoise noise) {
        return errorRate(noise.h()) + errorRate(noise.v()) > 0;
    }

    int states() {
        return probabilities[0].length;
    }

    boolean gauge() {
        return gauge;
    }

    /** The probability that one bit of a cell is set. */
    double rate(Cell kind, int bit) {
        return states() == 2 ? probability(kind, 1) : probability(kind, 1 << bit) + probability(kind, 3);
    }

    double probability(Cell kind, int state) {
        return probabilities[kind.index()][state];
    }

    private static double[] states(PauliChannel channel, boolean bothSectors) {
        double none = channel.probability(Pauli.I);
        return bothSectors
                ? new double[] {none, channel.x(), channel.z(), channel.y()}
                : new double[] {none, errorRate(channel)};
    }

    private static double errorRate(PauliChannel channel) {
        return channel.x() + channel.y() + channel.z();
    }
}
