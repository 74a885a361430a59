package nishimori.stim.internal.errors;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import nishimori.fault.Symptom;
import nishimori.input.InputException;
import nishimori.stim.internal.circuit.Gate;
import nishimori.stim.internal.circuit.Gate.Action;
import nishimori.stim.internal.circuit.GateTarget;
import nishimori.stim.internal.syntax.Statement;
import nishimori.stim.internal.syntax.Statement.Instruction;
import nishimori.stim.internal.syntax.Statement.Repeat;
import nishimori.stim.internal.syntax.StimLimits;

/**
 * Walks a circuit from its end to its start, carrying what each error would flip, and hands each noise channel on with
 * those symptoms. One pass serves all errors, so the cost is linear in the circuit.
 */
public final class BackwardPropagation {
    private static final int[] NO_INDICES = {};

    private final String source;
    private final List<Integer> qubits;
    private final int[] detectorLines;
    private final ChannelFaults channels;
    private final ErrorSensitivity sensitivity;

    /** What a wrong result would flip, for the measurements not yet reached that anything depends on. */
    private final Map<Integer, Symptom> ofResult = new HashMap<>();

    private int measurements;
    private int detectors;

    public BackwardPropagation(
            String source, List<Integer> qubits, int measurements, int[] detectorLines, ChannelFaults channels) {
        this.source = source;
        this.qubits = qubits;
        this.measurements = measurements;
        this.detectorLines = detectorLines;
        this.channels = channels;
        detectors = detectorLines.length;
        sensitivity = new ErrorSensitivity(qubits.size());
    }

    public void undoAll(List<Statement<Gate>> circuit) {
        undoBlock(circuit);
        for (int qubit = 0; qubit < qubits.size(); qubit++) {
            Symptom random = sensitivity.of(GateTarget.Z, qubit);
            if (!random.isEmpty()) {
                throw notDeterministic(source, random, "the initial state |0> of qubit " + qubits.get(qubit));
            }
        }
    }

    private void undoBlock(List<Statement<Gate>> block) {
        for (int i = block.size() - 1; i >= 0; i--) {
            if (block.get(i) instanceof Repeat<Gate> repeat) {
                for (int pass = 0; pass < repeat.count(); pass++) {
                    undoBlock(repeat.body());
                }
            } else {
                undoInstruction((Instruction<Gate>) block.get(i));
            }
        }
    }

    private void undoInstruction(Instruction<Gate> instruction) {
        Gate gate = instruction.kind();
        int[] targets = instruction.targets();
        switch (gate.action()) {
            case DETECTOR -> include(instruction, new Symptom(new int[] {--detectors}, NO_INDICES));
            case OBSERVABLE ->
                include(instruction, new Symptom(NO_INDICES, new int[] {
                    (int) instruction.arguments()[0]
                }));
            case CORRELATED_ERROR, ELSE_ERROR -> channels.addLink(instruction, sensitivity.ofProduct(targets));
            case SHIFT_COORDINATES, NOTHING -> {}
            default -> {
                for (int end = targets.length; end > 0; ) {
                    int start = end - gate.targets().arity;
                    while (GateTarget.isJoined(targets[start])) {
                        start--;
                    }
                    undoApplication(instruction, Arrays.copyOfRange(targets, start, end));
                    requireNarrow(instruction, sensitivity.widest());
                    end = start;
                }
            }
        }
    }

    private void undoApplication(Instruction<Gate> instruction, int[] targets) {
        Gate gate = instruction.kind();
        switch (gate.action()) {
            case CLIFFORD -> undoClifford(instruction, targets);
            case PHASE -> sensitivity.addWhereAnticommuting(targets, sensitivity.ofProduct(targets));
            case MEASURE, MEASURE_AND_RESET, RESET -> undoCollapse(instruction, inBasis(gate, targets));
            case PAD -> channels.addWrongResult(instruction, takeResult());
            case HERALDED_CHANNEL -> channels.addHeralded(instruction, takeResult(), sensitivity.ofAll(targets));
            default -> channels.addPauliNoise(instruction, sensitivity.ofAll(targets));
        }
    }

    private void undoClifford(Instruction<Gate> instruction, int[] targets) {
        List<Integer> images = instruction.kind().paulis();
        if (!GateTarget.isBit(targets[0]) && !GateTarget.isBit(targets[targets.length - 1])) {
            sensitivity.undoGate(images, targets);
            return;
        }
        // A wrong control bit acts as an X on a control qubit would.
        int control = GateTarget.isBit(targets[0]) ? 0 : 1;
        int other = 1 - control;
        if (GateTarget.isRecord(targets[control]) && !GateTarget.isBit(targets[other])) {
            int applied = (images.get(2 * control) >> (2 * other)) & GateTarget.Y;
            dependOn(instruction, targets[control], sensitivity.of(applied, targets[other]));
        }
    }

    // After a collapse the state is an eigenstate of the product, so whatever the product flips must be random.
    private void undoCollapse(Instruction<Gate> instruction, int[] product) {
        Gate gate = instruction.kind();
        Symptom random = sensitivity.ofProduct(product);
        if (!random.isEmpty()) {
            String where = Arrays.stream(product)
                    .limit(8)
                    .mapToObj(factor -> qubits.get(GateTarget.qubit(factor)).toString())
                    .collect(Collectors.joining(", ", product.length == 1 ? " on qubit " : " on qubits ", ""));
            throw notDeterministic(source + ":" + instruction.line(), random, "this " + gate.name() + where);
        }
        if (gate.action() != Action.MEASURE) {
            sensitivity.clear(GateTarget.qubit(product[0]));
        }
        if (gate.records()) {
            Symptom result = takeResult();
            sensitivity.addWhereAnticommuting(product, result);
            channels.addWrongResult(instruction, result);
        }
    }

    private static int[] inBasis(Gate gate, int[] targets) {
        for (int i = 0; !gate.paulis().isEmpty() && i < targets.length; i++) {
            targets[i] = GateTarget.of(gate.paulis().get(0), targets[i]);
        }
        return targets;
    }

    private void include(Instruction<Gate> instruction, Symptom declared) {
        for (int target : instruction.targets()) {
            if (GateTarget.isRecord(target)) {
                dependOn(instruction, target, declared);
            } else {
                sensitivity.addWhereAnticommuting(new int[] {target}, declared);
            }
        }
    }

    private void dependOn(Instruction<Gate> instruction, int record, Symptom symptom) {
        requireNarrow(
                instruction,
                ofResult.merge(measurements + record, symptom, Symptom::xor).detectorCount());
    }

    private Symptom takeResult() {
        return Objects.requireNonNullElse(ofResult.remove(--measurements), Symptom.NONE);
    }

    // Errors that are never healed make time and memory quadratic in the length of the circuit.
    private void requireNarrow(Instruction<Gate> instruction, int flipped) {
        if (flipped > StimLimits.DETECTORS_PER_ERROR) {
            throw InputException.at(
                    source + ":" + instruction.line(),
                    "one error here would flip more than the limit of " + StimLimits.DETECTORS_PER_ERROR
                            + " detectors. Let each detector compare a measurement with the one before it.");
        }
    }

    private InputException notDeterministic(String place, Symptom random, String cause) {
        String first = random.detectorCount() > 0
                ? "the detector D" + random.detector(0) + " (line " + detectorLines[random.detector(0)] + ")"
                : "the observable L" + random.observable(0);
        int others = random.detectorCount() + random.observableCount() - 1;
        return InputException.at(
                place,
                first + " is not deterministic: it anticommutes with " + cause
                        + (others > 0 ? ", like " + others + " more" : "")
                        + ". Include only measurements whose parity is fixed when there is no noise.");
    }
}
