package nishimori.model.internal.circuit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import nishimori.model.internal.circuit.ToricSchedule.Operation;
import nishimori.model.internal.circuit.ToricSchedule.ScheduledGate;
import nishimori.model.internal.code.CodeFamilies;
import nishimori.model.internal.code.ErrorSector;
import nishimori.model.internal.code.GridPoint;
import nishimori.model.internal.keys.DefinitionText;

/**
 * The toric code's unreduced circuit: noisy rounds of a {@link ToricSchedule} between a perfect first and last one. Its
 * detectors and four observables are numbered as in the toric code's other models.
 */
public record ToricCircuit(ToricSchedule schedule) implements SyndromeCircuit {
    @Override
    public List<String> keys() {
        return List.of("order", "z_order");
    }

    @Override
    public void define(DefinitionText definition) {
        definition.choices("order", schedule.xOrder()).choices("z_order", schedule.zOrder());
    }

    @Override
    public String text(int size, int rounds, ToDoubleFunction<NoiseLocation> rates) {
        CircuitText circuit = new CircuitText();
        round(circuit, size, location -> 0);
        includeLogicalOperators(circuit, size);
        for (int round = 0; round <= rounds; round++) {
            round(circuit, size, round < rounds ? rates : location -> 0);
            detectChanges(circuit, size, round);
        }
        includeLogicalOperators(circuit, size);
        return circuit.toString();
    }

    private void round(CircuitText circuit, int size, ToDoubleFunction<NoiseLocation> rates) {
        record GateAndLocation(ScheduledGate gate, NoiseLocation location) {}
        for (int step = 0; step < ToricSchedule.STEPS; step++) {
            Map<GateAndLocation, List<GridPoint>> targets = schedule.step(step, size).stream()
                    .collect(Collectors.groupingBy(
                            operation -> new GateAndLocation(operation.gate(), operation.location()),
                            LinkedHashMap::new,
                            Collectors.flatMapping(
                                    (Operation operation) -> operation.qubits().stream(), Collectors.toList())));
            targets.forEach((kind, qubits) -> apply(circuit, kind.gate, rates.applyAsDouble(kind.location), qubits));
        }
    }

    private static void apply(CircuitText circuit, ScheduledGate gate, double rate, List<GridPoint> qubits) {
        if (gate == ScheduledGate.M) {
            circuit.noise("DEPOLARIZE1", rate, qubits);
            circuit.measure("M", qubits);
        } else {
            circuit.gate(gate.name(), qubits);
            circuit.noise(gate == ScheduledGate.CX ? "DEPOLARIZE2" : "DEPOLARIZE1", rate, qubits);
        }
    }

    private static void detectChanges(CircuitText circuit, int size, int round) {
        for (ErrorSector sector : ErrorSector.values()) {
            for (GridPoint check : CodeFamilies.TORIC.checks(size, sector)) {
                circuit.detectChange(check, check.x() / 2.0, check.y() / 2.0, round);
            }
        }
    }

    // Included at both ends, an operator reports whether it changed between them, whatever the logical state.
    private static void includeLogicalOperators(CircuitText circuit, int size) {
        int observable = 0;
        for (ErrorSector sector : ErrorSector.values()) {
            for (int logical = 0; logical < CodeFamilies.TORIC.logicalQubits(); logical++) {
                circuit.includeOperator(
                        observable++,
                        sector == ErrorSector.X ? 'Z' : 'X',
                        CodeFamilies.TORIC.cut(size, sector, logical));
            }
        }
    }
}
