package nishimori.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import nishimori.model.Code.Place;

/**
 * The rotated code's X memory, with the noise, detector order and coordinates of Stim's generated circuit {@code
 * surface_code:rotated_memory_x}.
 */
final class RotatedCircuit {
    // The last two qubits of each check lie across its logical operator, so that a hook error keeps the distance.
    private static final List<Place> X_STEPS =
            List.of(new Place(1, 1), new Place(-1, 1), new Place(1, -1), new Place(-1, -1));
    private static final List<Place> Z_STEPS =
            List.of(new Place(1, 1), new Place(1, -1), new Place(-1, 1), new Place(-1, -1));

    private final CircuitText circuit = new CircuitText();
    private final ToDoubleFunction<Location> rates;
    private final List<Place> data;
    private final Set<Place> isData;
    private final List<Place> xChecks;
    private final List<Place> zChecks;
    private final List<Place> checks;

    private RotatedCircuit(int size, ToDoubleFunction<Location> rates) {
        this.rates = rates;
        data = Code.ROTATED.qubits(size);
        isData = Set.copyOf(data);
        xChecks = Code.ROTATED.checks(size, Sector.Z).stream()
                .sorted(Comparator.comparingInt(Place::x))
                .toList();
        zChecks = Code.ROTATED.checks(size, Sector.X);
        checks = Stream.concat(xChecks.stream(), zChecks.stream())
                .sorted(Comparator.comparingInt(Place::y).thenComparingInt(Place::x))
                .toList();
    }

    static String text(int size, int rounds, ToDoubleFunction<Location> rates) {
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
        noise("Z_ERROR", Location.PREPARE, data);
        circuit.gate("R", checks);
        noise("X_ERROR", Location.PREPARE, checks);
    }

    private void measureChecks() {
        noise("DEPOLARIZE1", Location.IDLE, data);
        turnXAncillas();
        for (int layer = 0; layer < 4; layer++) {
            List<Place> pairs = new ArrayList<>();
            for (Place check : xChecks) {
                qubitAt(check, X_STEPS.get(layer)).forEach(qubit -> pairs.addAll(List.of(check, qubit)));
            }
            for (Place check : zChecks) {
                qubitAt(check, Z_STEPS.get(layer)).forEach(qubit -> pairs.addAll(List.of(qubit, check)));
            }
            circuit.gate("CX", pairs);
            noise("DEPOLARIZE2", Location.CNOT, pairs);
        }
        turnXAncillas();
        noise("X_ERROR", Location.MEASURE, checks);
        circuit.measure("MR", checks);
        noise("X_ERROR", Location.PREPARE, checks);
    }

    private void turnXAncillas() {
        circuit.gate("H", xChecks);
        noise("DEPOLARIZE1", Location.HADAMARD, xChecks);
    }

    private void detect(int round) {
        if (round == 0) {
            xChecks.forEach(check -> circuit.detect(List.of(check), check.x(), check.y(), 0));
        } else {
            checks.forEach(check -> circuit.detectChange(check, check.x(), check.y(), round));
        }
    }

    private void readOut(int size, int round) {
        noise("Z_ERROR", Location.MEASURE, data);
        circuit.measure("MX", data);
        for (Place check : xChecks) {
            Stream<Place> support = X_STEPS.stream().flatMap(step -> qubitAt(check, step));
            circuit.detect(Stream.concat(support, Stream.of(check)).toList(), check.x(), check.y(), round);
        }
        circuit.includeResults(0, Code.ROTATED.cut(size, Sector.Z, 0));
    }

    /** The data qubit one step from a check, unless that is beyond the boundary. */
    private Stream<Place> qubitAt(Place check, Place step) {
        return Stream.of(new Place(check.x() + step.x(), check.y() + step.y())).filter(isData::contains);
    }

    private void noise(String channel, Location location, List<Place> qubits) {
        circuit.noise(channel, rates.applyAsDouble(location), qubits);
    }
}
