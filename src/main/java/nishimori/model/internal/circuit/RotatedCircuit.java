package nishimori.model.internal.circuit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import nishimori.model.internal.code.CodeFamilies;
import nishimori.model.internal.code.ErrorSector;
import nishimori.model.internal.code.GridPoint;

/**
 * The rotated code's X memory, with the noise, detector order and coordinates of Stim's generated circuit {@code
 * surface_code:rotated_memory_x}.
 */
final class RotatedCircuit {
    // The last two qubits of each check lie across its logical operator, so that a hook error keeps the distance.
    private static final List<GridPoint> X_STEPS =
            List.of(new GridPoint(1, 1), new GridPoint(-1, 1), new GridPoint(1, -1), new GridPoint(-1, -1));
    private static final List<GridPoint> Z_STEPS =
            List.of(new GridPoint(1, 1), new GridPoint(1, -1), new GridPoint(-1, 1), new GridPoint(-1, -1));

    private final CircuitText circuit = new CircuitText();
    private final ToDoubleFunction<NoiseLocation> rates;
    private final List<GridPoint> data;
    private final Set<GridPoint> isData;
    private final List<GridPoint> xChecks;
    private final List<GridPoint> zChecks;
    private final List<GridPoint> checks;

    private RotatedCircuit(int size, ToDoubleFunction<NoiseLocation> rates) {
        this.rates = rates;
        data = CodeFamilies.ROTATED.qubits(size);
        isData = Set.copyOf(data);
        xChecks = CodeFamilies.ROTATED.checks(size, ErrorSector.Z).stream()
                .sorted(Comparator.comparingInt(GridPoint::x))
                .toList();
        zChecks = CodeFamilies.ROTATED.checks(size, ErrorSector.X);
        checks = Stream.concat(xChecks.stream(), zChecks.stream())
                .sorted(Comparator.comparingInt(GridPoint::y).thenComparingInt(GridPoint::x))
                .toList();
    }

    static String text(int size, int rounds, ToDoubleFunction<NoiseLocation> rates) {
        RotatedCircuit memory = new RotatedCircuit(size, rates);
        memory.prepare();
        for (int round = 0; round < rounds; round++) {
            memory.measureChecks();
            memory.detect(round);
        }
        memory.readOut(size, rounds);
        return memory.circuit.toString();
    }

    private void prepare() {
        circuit.gate("RX", data);
        noise("Z_ERROR", NoiseLocation.PREPARE, data);
        circuit.gate("R", checks);
        noise("X_ERROR", NoiseLocation.PREPARE, checks);
    }

    private void measureChecks() {
        noise("DEPOLARIZE1", NoiseLocation.IDLE, data);
        turnXAncillas();
        for (int layer = 0; layer < 4; layer++) {
            List<GridPoint> pairs = new ArrayList<>();
            for (GridPoint check : xChecks) {
                qubitAt(check, X_STEPS.get(layer)).forEach(qubit -> pairs.addAll(List.of(check, qubit)));
            }
            for (GridPoint check : zChecks) {
                qubitAt(check, Z_STEPS.get(layer)).forEach(qubit -> pairs.addAll(List.of(qubit, check)));
            }
            circuit.gate("CX", pairs);
            noise("DEPOLARIZE2", NoiseLocation.CNOT, pairs);
        }
        turnXAncillas();
        noise("X_ERROR", NoiseLocation.MEASURE, checks);
        circuit.measure("MR", checks);
        noise("X_ERROR", NoiseLocation.PREPARE, checks);
    }

    private void turnXAncillas() {
        circuit.gate("H", xChecks);
        noise("DEPOLARIZE1", NoiseLocation.HADAMARD, xChecks);
    }

    private void detect(int round) {
        if (round == 0) {
            xChecks.forEach(check -> circuit.detect(List.of(check), check.x(), check.y(), 0));
        } else {
            checks.forEach(check -> circuit.detectChange(check, check.x(), check.y(), round));
        }
    }

    private void readOut(int size, int round) {
        noise("Z_ERROR", NoiseLocation.MEASURE, data);
        circuit.measure("MX", data);
        for (GridPoint check : xChecks) {
            Stream<GridPoint> support = X_STEPS.stream().flatMap(step -> qubitAt(check, step));
            circuit.detect(Stream.concat(support, Stream.of(check)).toList(), check.x(), check.y(), round);
        }
        circuit.includeResults(0, CodeFamilies.ROTATED.cut(size, ErrorSector.Z, 0));
    }

    /** The data qubit one step from a check, unless that is beyond the boundary. */
    private Stream<GridPoint> qubitAt(GridPoint check, GridPoint step) {
        return Stream.of(check.plus(step)).filter(isData::contains);
    }

    private void noise(String channel, NoiseLocation location, List<GridPoint> qubits) {
        circuit.noise(channel, rates.applyAsDouble(location), qubits);
    }
}
