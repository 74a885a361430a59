package nishimori.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.IntUnaryOperator;
import nishimori.analysis.Curve.Trend;
import nishimori.random.Seed;
import org.junit.jupiter.api.Test;

/** One set of counts at the distances 5, 7 and 11, under other names for its sizes. */
class SizeKindTest {
    private static final List<Curve> CURVES =
            Synthetic.PURE.curves(List.of(5, 7, 11), Synthetic.grid(0.08, 0.12, 7), 10_000_000, Seed.of(4));

    private final Threshold byDistance = analyse(d -> d, SizeKind.LENGTH).estimate();

    @Test
    void declaredQubitCountsGiveTheIntervalAndExponentOfTheirDistances() {
        Threshold byQubits = analyse(d -> 2 * d * d, SizeKind.QUBITS).estimate();
        assertEquals(byDistance.low(), byQubits.low(), 1e-9);
        assertEquals(byDistance.high(), byQubits.high(), 1e-9);
        assertEquals(byDistance.nu(), byQubits.nu(), 1e-6);
    }

    @Test
    void undeclaredQubitCountsAreNoticedAndDoNotNarrowTheInterval() {
        // The first are those of a known code. The second are given away only by their exponent.
        for (IntUnaryOperator qubits : List.<IntUnaryOperator>of(d -> d * d, d -> 2 * d * d - d)) {
            ThresholdAnalysis analysis = analyse(qubits, SizeKind.UNSTATED);
            assertTrue(analysis.sizesLookLikeQubits());
            assertTrue(analysis.estimate().interval().halfWidth()
                    >= byDistance.interval().halfWidth());
        }
    }

    @Test
    void distancesAndDeclaredSizesRaiseNoSuspicion() {
        assertFalse(analyse(d -> d, SizeKind.UNSTATED).sizesLookLikeQubits());
        assertFalse(analyse(d -> d * d, SizeKind.LENGTH).sizesLookLikeQubits());
    }

    @Test
    void labelsCountOnlyByTheirOrderAndGiveNoExponent() {
        Threshold first = analyse(d -> d, SizeKind.LABEL).estimate();
        Threshold second = analyse(d -> 1000 + d * d * d, SizeKind.LABEL).estimate();
        assertEquals(first.interval(), second.interval());
        assertTrue(Double.isNaN(first.nu()));
        assertTrue(first.low() < byDistance.low() && byDistance.high() < first.high());
    }

    private static ThresholdAnalysis analyse(IntUnaryOperator name, SizeKind kind) {
        List<Curve> renamed = CURVES.stream()
                .map(curve -> new Curve(name.applyAsInt(curve.size()), curve.points()))
                .toList();
        return new ThresholdAnalysis("m", "d", renamed, Trend.RISING, Seed.of(1), DriftAssumptions.of(kind, "p"));
    }
}
