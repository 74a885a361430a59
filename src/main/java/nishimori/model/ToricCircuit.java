package nishimori.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import nishimori.model.Code.Place;
import nishimori.model.Schedule.Gate;
import nishimori.model.Schedule.Operation;

/**
 * The toric code's unreduced circuit: noisy rounds of a {@link Schedule} between a perfect first and last one. Its
 * detectors and four observables are numbered as in {@link Memory}.
 */
final class ToricCircuit {
    private final CircuitText circuit = new CircuitText();
    private final Schedule schedule;
    private final int size;

    private ToricCircuit(Schedule schedule, int size) {
        this.schedule = schedule;
        this.size = size;
    }

    static String text(Schedule schedule, int size, int rounds, ToDoubleFunction<Location> rates) {
        ToricCircuit toric = new ToricCircuit(schedule, size);
        toric.round(location -> 0);
        toric.includeLogicalOperators();
        for (int round = 0; round <= rounds; round++) {
            toric.round(round < rounds ? rates : location -> 0);
            toric.detectChanges(round);
        }
        toric.includeLogicalOperators();
        return toric.circuit.toString();
    }

    private void round(ToDoubleFunction<Location> rates) {
        record Kind(Gate gate, Location location) {}
        for (int step = 0; step < Schedule.STEPS; step++) {
            Map<Kind, List<Place>> targets = schedule.step(step, size).stream()
                    .collect(Collectors.groupingBy(
                            operation -> new Kind(operation.gate(), operation.location()),
                            LinkedHashMap::new,
                            Collectors.flatMapping(
                                    (Operation operation) -> operation.qubits().stream(), Collectors.toList())));
            targets.forEach((kind, qubits) -> apply(kind.gate, rates.applyAsDouble(kind.location), qubits));
        }
    }

    private void apply(Gate gate, double rate, List<Place> qubits) {
        if (gate == Gate.M) {
            circuit.noise("DEPOLARIZE1", rate, qubits);
            circuit.measure("M", qubits);
        } else {
            circuit.gate(gate.name(), qubits);
            circuit.noise(gate == Gate.CX ? "DEPOLARIZE2" : "DEPOLARIZE1", rate, qubits);
        }
    }

    private void detectChanges(int round) {
        for (Sector sector : Sector.values()) {
            for (Place check : Code.TORIC.checks(size, sector)) {
                circuit.detectChange(check, check.x() / 2.0, check.y() / 2.0, round);
            }
        }
    }

    // Included at both ends, an operator reports whether it changed between them, whatever the logical state.
    private void includeLogicalOperators() {
        int observable = 0;
        for (Sector sector : Sector.values()) {
            for (int logical = 0; logical < Code.TORIC.logicalQubits(); logical++) {
                circuit.includeOperator(
                        observable++, sector == Sector.X ? Pauli.Z : Pauli.X, Code.TORIC.cut(size, sector, logical));
            }
        }
    }
}
