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

    /** The noise in the sectors that {@code shape} touches, which matters where the noise itself vanishes. */
    static CellNoise of(PauliNoise noise, PauliNoise shape) {
        boolean x = shape.h().x() + shape.h().y() + shape.v().x() + shape.v().y() > 0;
        boolean z = shape.h().z() + shape.h().y() + shape.v().z() + shape.v().y() > 0;
        double q = noise.q();
        double[] measurements = x && z ? states(PauliChannel.independent(q, q), true) : new double[] {1 - q, q};
        return new CellNoise(
                new double[][] {states(noise.h(), x && z), states(noise.v(), x && z), measurements}, shape.q() > 0);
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
