package nishimori.zne;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InfiniteEnergyTest {
    /** Away from the capacity limit the channel is a power series in 1/n, which five energies sum well. */
    @ParameterizedTest
    @ValueSource(doubles = {0.2, 0.556, 1})
    void finiteEnergiesConvergeToIt(double depth) {
        double[] inverses = DoubleStream.of(20, 24, 28, 34, 40).map(n -> 1 / n).toArray();
        List<LogicalChannel> channels = DoubleStream.of(inverses)
                .mapToObj(inverse -> GkpCode.withPhotons(1 / inverse).underLoss(depth))
                .toList();
        LogicalChannel limit = InfiniteEnergy.underLoss(depth);
        for (LogicalPauli axis : LogicalPauli.values()) {
            double[] values =
                    channels.stream().mapToDouble(c -> c.transfer(axis, axis)).toArray();
            assertEquals(
                    PolynomialFunctionLagrangeForm.evaluate(inverses, values, 0), limit.transfer(axis, axis), 1e-5);
        }
    }

    /** The leading term of the paper's Eq. 14. */
    @Test
    void shallowLossFollowsTheShortestLatticeVector() {
        double leading = Math.exp(-Math.PI / 2 / Math.expm1(0.1));
        assertEquals(
                leading, 1 - InfiniteEnergy.underLoss(0.1).transfer(LogicalPauli.X, LogicalPauli.X), leading * 1e-3);
    }

    @Test
    void shortcutsAtBothEndsJoinTheComputedCurve() {
        for (double[] sides : new double[][] {{0, 0.05}, {3.001, 3}}) {
            assertEquals(
                    InfiniteEnergy.underLoss(sides[0]).transfer(LogicalPauli.X, LogicalPauli.X),
                    InfiniteEnergy.underLoss(sides[1]).transfer(LogicalPauli.X, LogicalPauli.X),
                    1e-7);
        }
    }
}
