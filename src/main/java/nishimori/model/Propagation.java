package nishimori.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nishimori.model.Code.Place;
import nishimori.model.Reduction.Edge;
import nishimori.model.Schedule.Direction;
import nishimori.model.Schedule.Gate;
import nishimori.model.Schedule.Operation;

/** Follows single faults to the end of a round, on a torus too large for any of them to wind. */
final class Propagation {
    private static final int SIZE = 4;

    private final List<List<Operation>> steps;

    Propagation(Schedule schedule) {
        steps = IntStream.range(0, Schedule.STEPS)
                .mapToObj(step -> schedule.step(step, SIZE))
                .toList();
    }

    /** The operation that acts on a qubit in a step. */
    Operation operation(int step, Place qubit) {
        return steps.get(step).stream()
                .filter(operation -> operation.qubits().contains(qubit))
                .findFirst()
                .orElseThrow();
    }

    /** The edge types marked by errors on these qubits, which strike after the step or just before a measurement. */
    Set<Edge> marks(int step, List<Place> qubits, List<Pauli> errors) {
        Set<Place> x = new HashSet<>();
        Set<Place> z = new HashSet<>();
        for (int i = 0; i < qubits.size(); i++) {
            toggleIf(errors.get(i).hasX(), x, qubits.get(i));
            toggleIf(errors.get(i).hasZ(), z, qubits.get(i));
        }
        steps.subList(step + 1, steps.size()).forEach(later -> later.forEach(operation -> apply(operation, x, z)));
        Set<Edge> marks = EnumSet.noneOf(Edge.class);
        marks.addAll(marksIn(Sector.X, x, x));
        marks.addAll(marksIn(Sector.Z, z, x));
        return marks;
    }

    private static void apply(Operation operation, Set<Place> x, Set<Place> z) {
        Place first = operation.qubits().get(0);
        if (operation.gate() == Gate.H) {
            boolean differ = x.contains(first) != z.contains(first);
            toggleIf(differ, x, first);
            toggleIf(differ, z, first);
        } else if (operation.gate() == Gate.CX) {
            Place target = operation.qubits().get(1);
            toggleIf(x.contains(first), x, target);
            toggleIf(z.contains(target), z, first);
        }
    }

    private static List<Edge> marksIn(Sector sector, Set<Place> errors, Set<Place> flippedResults) {
        Set<Place> data = lightest(sector, errors);
        List<Edge> marks = new ArrayList<>();
        for (Place qubit : data) {
            marks.add(Edge.inSpace(sector, Code.TORIC.isHorizontal(qubit)));
        }
        // Placed in the next round, the data error explains none of this round's results. Placed in this one, it
        // explains those of its syndrome. Each result that remains is a time edge.
        int timeEdgesIfNext = 0;
        int timeEdgesIfNow = 0;
        for (Place check : Code.TORIC.checks(SIZE, sector)) {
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
    private static Set<Place> lightest(Sector sector, Set<Place> errors) {
        Set<Place> data = Code.TORIC.qubits(SIZE).stream()
                .filter(errors::contains)
                .collect(Collectors.toCollection(HashSet::new));
        for (Place stabilizer : Code.TORIC.checks(SIZE, sector == Sector.X ? Sector.Z : Sector.X)) {
            List<Place> support = support(stabilizer);
            boolean lighter = support.stream().filter(data::contains).count() > 2;
            support.forEach(qubit -> toggleIf(lighter, data, qubit));
        }
        return data;
    }

    private static List<Place> support(Place check) {
        return Arrays.stream(Direction.values())
                .map(direction -> direction.from(check, SIZE))
                .toList();
    }

    private static void toggleIf(boolean condition, Set<Place> set, Place qubit) {
        if (condition && !set.remove(qubit)) {
            set.add(qubit);
        }
    }
}
