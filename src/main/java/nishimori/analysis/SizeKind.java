package nishimori.analysis;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import nishimori.stats.Estimate;

/** What the sizes of a family of curves count. It sets ν, and how far their crossing is allowed to drift. */
public enum SizeKind {
    /** Not declared. The sizes are taken for lengths, with a warning and a wider interval if they look like qubits. */
    UNSTATED,
    /** A code distance or a linear size. */
    LENGTH,
    /** A number n of qubits. It stands for the length √(n/2), that of a surface code with its check qubits. */
    QUBITS,
    /** Only the order counts. The sizes stand for the lengths 3, 5, 7 and so on, the least that they could be. */
    LABEL;

    /** The data qubits, or all qubits, of the toric, planar, rotated and colour codes of distance d. */
    private static final List<IntUnaryOperator> QUBITS_BY_DISTANCE = List.of(
            d -> d * d,
            d -> 2 * d * d,
            d -> 4 * d * d,
            d -> 2 * d * d - 1,
            d -> d * d + (d - 1) * (d - 1),
            d -> (3 * d * d + 1) / 4,
            d -> (d * d + 2 * d - 1) / 2);

    private static final int MAX_DISTANCE = 200;

    /** Known transitions have ν of 1 to 1.5 in a length, or 2 in a chain, and twice that in a number of qubits. */
    private static final double HIGHEST_NU = 2.2;

    /** The length that each of these ascending sizes stands for. */
    IntToDoubleFunction lengths(List<Integer> sizes) {
        return switch (this) {
            case UNSTATED, LENGTH -> size -> size;
            case QUBITS -> size -> Math.sqrt(size / 2.0);
            case LABEL -> size -> 3 + 2 * sizes.indexOf(size);
        };
    }

    /** Whether ν is clearly too large for sizes that are lengths. The fit's errors are symmetric in 1/ν. */
    static boolean steepensSlowly(ScalingFit found) {
        double exponent = 1 / found.nu().value();
        return exponent + Estimate.Z95 * found.nu().error() * exponent * exponent < 1 / HIGHEST_NU;
    }

    /** Whether three or more sizes are all qubit counts of one well-known code, at distances from 3 up. */
    static boolean areQubitCounts(List<Integer> sizes) {
        return sizes.size() > 2
                && QUBITS_BY_DISTANCE.stream()
                        .anyMatch(qubits -> IntStream.rangeClosed(3, MAX_DISTANCE)
                                .map(qubits)
                                .boxed()
                                .toList()
                                .containsAll(sizes));
    }
}
