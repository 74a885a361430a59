package nishimori.model.internal.circuit;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import nishimori.input.Setting;
import nishimori.model.internal.code.CodeFamilies;
import nishimori.model.internal.code.ErrorSector;
import nishimori.model.internal.code.GridPoint;
import nishimori.model.internal.code.ToricCode;

/**
 * One round of the toric code's checks, in eight steps: prepare, H or idle, four layers of CNOTs, H or idle, measure.
 *
 * @param xOrder the order in which the ancilla of each X check visits its data qubits
 * @param zOrder the same for the Z checks
 */
public record ToricSchedule(List<Direction> xOrder, List<Direction> zOrder) {
    public static final int STEPS = 8;
    public static final ToricSchedule STANDARD =
            new ToricSchedule(List.of(Direction.values()), List.of(Direction.values()));

    /** Where a data qubit lies, seen from an ancilla. */
    public enum Direction {
        WEST(-1, 0),
        NORTH(0, 1),
        SOUTH(0, -1),
        EAST(1, 0);

        private final int dx;
        private final int dy;

        Direction(int dx, int dy) {
            this.dx = dx;
            this.dy = dy;
        }

        GridPoint from(GridPoint place, int size) {
            return ToricCode.wrapped(size, place.plus(new GridPoint(dx, dy)));
        }

        private Direction opposite() {
            return switch (this) {
                case WEST -> EAST;
                case NORTH -> SOUTH;
                case SOUTH -> NORTH;
                case EAST -> WEST;
            };
        }
    }

    /** The gates, by their names in Stim. */
    public enum ScheduledGate {
        R,
        H,
        I,
        CX,
        M
    }

    /** A gate on one qubit, or on a control and a target. */
    public record Operation(ScheduledGate gate, NoiseLocation location, List<GridPoint> qubits) {}

    /** The schedule that the keys {@code order} and {@code z_order} give. */
    public static ToricSchedule read(Setting table) {
        Optional<Setting> x = table.find("order");
        Optional<Setting> z = table.find("z_order");
        List<Direction> xOrder = x.map(ToricSchedule::order).orElse(STANDARD.xOrder);
        ToricSchedule schedule =
                new ToricSchedule(xOrder, z.map(ToricSchedule::order).orElse(xOrder));
        schedule.problem().ifPresent(problem -> {
            throw z.or(() -> x).orElse(table).error("does not measure the checks: " + problem);
        });
        return schedule;
    }

    private static List<Direction> order(Setting key) {
        List<Direction> order =
                key.items().stream().map(item -> item.choice(Direction.class)).toList();
        if (order.size() != 4 || EnumSet.copyOf(order).size() != 4) {
            throw key.error("must list each direction once, as in [\"west\", \"north\", \"south\", \"east\"].");
        }
        return order;
    }

    /** Why this is no measurement of the checks, with a remedy. */
    public Optional<String> problem() {
        for (int layer = 0; layer < 4; layer++) {
            if ((xOrder.get(layer).dx == 0) != (zOrder.get(layer).dx == 0)) {
                return Optional.of("in layer " + (layer + 1) + ", two CNOTs would act on one data qubit. In each layer,"
                        + " let both checks go west or east, or both north or south.");
            }
        }
        // An X and a Z check that touch share two qubits, and commute only if the same check comes first on both.
        for (Direction across : List.of(Direction.WEST, Direction.EAST)) {
            for (Direction along : List.of(Direction.NORTH, Direction.SOUTH)) {
                if (xComesFirst(across, along.opposite()) != xComesFirst(along, across.opposite())) {
                    return Optional.of(
                            "an X and a Z check would reach their two shared qubits in opposite orders, which"
                                    + " makes both results random. Begin and end on one axis, as in [\"west\", \"north\","
                                    + " \"south\", \"east\"].");
                }
            }
        }
        return Optional.empty();
    }

    private boolean xComesFirst(Direction fromXCheck, Direction fromZCheck) {
        return xOrder.indexOf(fromXCheck) < zOrder.indexOf(fromZCheck);
    }

    /** What happens to every qubit of a torus in one step, counted from 0. */
    public List<Operation> step(int step, int size) {
        List<Operation> operations = new ArrayList<>();
        for (ErrorSector sector : ErrorSector.values()) {
            for (GridPoint ancilla : CodeFamilies.TORIC.checks(size, sector)) {
                operations.add(ancillaStep(step, size, ancilla, sector == ErrorSector.Z));
            }
        }
        if (operations.get(0).gate != ScheduledGate.CX) {
            for (GridPoint data : CodeFamilies.TORIC.qubits(size)) {
                operations.add(new Operation(ScheduledGate.I, NoiseLocation.IDLE, List.of(data)));
            }
        }
        return operations;
    }

    private Operation ancillaStep(int step, int size, GridPoint ancilla, boolean xCheck) {
        return switch (step) {
            case 0 -> new Operation(ScheduledGate.R, NoiseLocation.PREPARE, List.of(ancilla));
            case 1, 6 ->
                new Operation(xCheck ? ScheduledGate.H : ScheduledGate.I, NoiseLocation.HADAMARD, List.of(ancilla));
            case 7 -> new Operation(ScheduledGate.M, NoiseLocation.MEASURE, List.of(ancilla));
            default -> {
                GridPoint data = (xCheck ? xOrder : zOrder).get(step - 2).from(ancilla, size);
                yield new Operation(
                        ScheduledGate.CX, NoiseLocation.CNOT, xCheck ? List.of(ancilla, data) : List.of(data, ancilla));
            }
        };
    }
}
