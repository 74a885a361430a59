package nishimori.stim.internal.circuit;

import nishimori.input.InputException;
import nishimori.stim.internal.circuit.Gate.Action;
import nishimori.stim.internal.syntax.Statement;
import nishimori.stim.internal.syntax.Statement.Instruction;
import nishimori.stim.internal.syntax.Statement.Repeat;
import nishimori.stim.internal.syntax.StimLimits;

/** Counts what a circuit declares without unrolling it, and refuses what is out of range. */
public final class CircuitCounts {
    /** A detector's coordinates and the edges that end at it take at least this much memory. */
    private static final int BYTES_PER_DETECTOR = 400;

    private final String source;
    private long measurements;
    private long detectors;
    private int observables;

    public CircuitCounts(String source) {
        this.source = source;
    }

    public int measurements() {
        return (int) measurements;
    }

    public int detectors() {
        return (int) detectors;
    }

    public int observables() {
        return observables;
    }

    /** Counts the next statement, which is known to be within {@link StimLimits#STEPS}. */
    public void count(Statement<Gate> statement) {
        if (statement instanceof Repeat<Gate> repeat) {
            countBlock(repeat);
        } else {
            countInstruction((Instruction<Gate>) statement);
        }
        double bytes = (double) BYTES_PER_DETECTOR * detectors;
        if (detectors > StimLimits.DETECTORS || !StimLimits.fitsInMemory(bytes)) {
            StimLimits.require(place(statement), (double) detectors, StimLimits.DETECTORS, "detectors");
            throw StimLimits.outOfMemory(place(statement), bytes);
        }
    }

    // The first pass has the shortest record to look back on, so checking it checks them all.
    private void countBlock(Repeat<Gate> repeat) {
        if (repeat.count() == 0) {
            throw InputException.at(place(repeat), "a circuit's block cannot be repeated 0 times. Remove it.");
        }
        long measurementsBefore = measurements;
        long detectorsBefore = detectors;
        repeat.body().forEach(this::count);
        measurements += (repeat.count() - 1) * (measurements - measurementsBefore);
        detectors += (repeat.count() - 1) * (detectors - detectorsBefore);
    }

    private void countInstruction(Instruction<Gate> instruction) {
        Gate gate = instruction.kind();
        int unjoined = 0;
        for (int target : instruction.targets()) {
            if (GateTarget.isRecord(target) && -target > measurements) {
                throw InputException.at(
                        place(instruction),
                        "rec[" + target + "] looks back before the start of the circuit: only " + measurements
                                + " measurements come before this line.");
            }
            unjoined += GateTarget.isJoined(target) ? 0 : 1;
        }
        if (gate.records()) {
            measurements += unjoined / gate.targets().arity;
        } else if (gate.action() == Action.DETECTOR) {
            detectors++;
        } else if (gate.action() == Action.OBSERVABLE) {
            observables = Math.max(observables, (int) instruction.arguments()[0] + 1);
        }
    }

    private String place(Statement<Gate> statement) {
        return source + ":" + statement.line();
    }
}
