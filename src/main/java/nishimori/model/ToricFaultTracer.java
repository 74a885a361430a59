package nishimori.model;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nishimori.model.Reduction.Edge;
import nishimori.model.internal.circuit.ToricSchedule;
import nishimori.model.internal.circuit.ToricSchedule.Operation;
import nishimori.model.internal.circuit.ToricSchedule.ScheduledGate;
import nishimori.model.internal.code.CodeFamilies;
import nishimori.model.internal.code.ErrorSector;
import nishimori.model.internal.code.GridPoint;

/** Follows single faults to the end of a round, on a torus too large for any of them to wind. */
final class ToricFaultTracer {
    private static final int SIZE = 4;

    private final List<List<Operation>> steps;

    ToricFaultTracer(ToricSchedule schedule) {
        steps = IntStream.range(0, ToricSchedule.STEPS)
                .mapToObj(step -> schedule.step(step, SIZE))
                .toList();
    }

    /** The operation that acts on a qubit in a step. */
    Operation operation(int step, GridPoint qubit) {
        return steps.get(step).stream()
                .filter(operation -> operation.qubits().contains(qubit))
                .findFirst()
                .orElseThrow();
    }

    /** The edge types marked by errors on these qubits, which strike after the step or just before a measurement. */
    Set<Edge> marks(int step, List<GridPoint> qubits, List<Pauli> errors) {
        Set<GridPoint> x = new HashSet<>();
        Set<GridPoint> z = new HashSet<>();
        for (int i = 0; i < qubits.size(); i++) {
            toggleIf(errors.get(i).hasX(), x, qubits.get(i));
            toggleIf(errors.get(i).hasZ(), z, qubits.get(i));
        }
        steps.subList(step + 1, steps.size()).forEach(later -> later.forEach(operation -> apply(operation, x, z)));
        Set<Edge> marks = EnumSet.noneOf(Edge.class);
        marks.addAll(marksIn(ErrorSector.X, x, x));
        marks.addAll(marksIn(ErrorSector.Z, z, x));
        return marks;
    }

    private static void apply(Operation operation, Set<GridPoint> x, Set<GridPoint> z) {
        GridPoint first = operation.qubits().get(0);
        if (operation.gate() == ScheduledGate.H) {
            boolean differ = x.contains(first) != z.contains(first);
            toggleIf(differ, x, first);
            toggleIf(differ, z, first);
        } else if (operation.gate() == ScheduledGate.CX) {
            GridPoint target = operation.qubits().get(1);
            toggleIf(x.contains(first), x, target);
            toggleIf(z.contains(target), z, first);
        }
    }

    private static List<Edge> marksIn(ErrorSector sector, Set<GridPoint> errors, Set<GridPoint> flippedResults) {
        Set<GridPoint> data = lightest(sector, errors);
        List<Edge> marks = new ArrayList<>();
        for (GridPoint qubit : data) {
            marks.add(Edge.inSpace(sector, CodeFamilies.TORIC.isHorizontal(qubit)));
        }
        // Placed in the next round, the data error explains none of this round's results. Placed in this one, it
        // explains those of its syndrome. Each result that remains is a time edge.
        int timeEdgesIfNext = 0;
        int timeEdgesIfNow = 0;
        for (GridPoint check : CodeFamilies.TORIC.checks(SIZE, sector)) {
            boolean violated = support(check).stream().filter(data::contains).count() % 2 == 1;
            timeEdgesIfNext += flippedResults.contains(check) ? 1 : 0;
            timeEdgesIfNow += flippedResults.contains(check) == violated ? 0 : 1;
        }
        if (Math.min(timeEdgesIfNext, timeEdgesIfNow) > 0) {
            marks.add(Edge.inTime(sector));
        }
        return marks;
    }

    /** The errors on data qubits, reduced by stabilizers. One fault spreads within one check, so a pass suffices. */
    private static Set<GridPoint> lightest(ErrorSector sector, Set<GridPoint> errors) {
        Set<GridPoint> data = CodeFamilies.TORIC.qubits(SIZE).stream()
                .filter(errors::contains)
                .collect(Collectors.toCollection(HashSet::new));
        for (GridPoint stabilizer :
                CodeFamilies.TORIC.checks(SIZE, sector == ErrorSector.X ? ErrorSector.Z : ErrorSector.X)) {
            List<GridPoint> support = support(stabilizer);
            boolean lighter = support.stream().filter(data::contains).count() > 2;
            support.forEach(qubit -> toggleIf(lighter, data, qubit));
        }
        return data;
    }

    private static List<GridPoint> support(GridPoint check) {
        return CodeFamilies.TORIC.neighbours(SIZE, check).toList();
    }

    private static void toggleIf(boolean condition, Set<GridPoint> set, GridPoint qubit) {
        if (condition && !set.remove(qubit)) {
            set.add(qubit);
        }
    }
}
