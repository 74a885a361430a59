package nishimori.model;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import nishimori.input.Setting;
import nishimori.model.Code.Place;

/**
 * One round of the toric code's checks, in eight steps: prepare, H or idle, four layers of CNOTs, H or idle, measure.
 *
 * @param xOrder the order in which the ancilla of each X check visits its data qubits
 * @param zOrder the same for the Z checks
 */
record Schedule(List<Direction> xOrder, List<Direction> zOrder) {
    static final int STEPS = 8;
    static final Schedule STANDARD = new Schedule(List.of(Direction.values()), List.of(Direction.values()));

    /** Where a data qubit lies, seen from an ancilla. */
    enum Direction {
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

        Place from(Place place, int size) {
            return new Place(Math.floorMod(place.x() + dx, 2 * size), Math.floorMod(place.y() + dy, 2 * size));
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
    enum Gate {
        R,
        H,
        I,
        CX,
        M
    }

    /** A gate on one qubit, or on a control and a target. */
    record Operation(Gate gate, Location location, List<Place> qubits) {}

    /** The schedule that the keys {@code order} and {@code z_order} give. */
    static Schedule read(Setting table) {
        Optional<Setting> x = table.find("order");
        Optional<Setting> z = table.find("z_order");
        List<Direction> xOrder = x.map(Schedule::order).orElse(STANDARD.xOrder);
        Schedule schedule = new Schedule(xOrder, z.map(Schedule::order).orElse(xOrder));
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
    Optional<String> problem() {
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
    List<Operation> step(int step, int size) {
        List<Operation> operations = new ArrayList<>();
        for (Sector sector : Sector.values()) {
            for (Place ancilla : Code.TORIC.checks(size, sector)) {
                operations.add(ancillaStep(step, size, ancilla, sector == Sector.Z));
            }
        }
        if (operations.get(0).gate != Gate.CX) {
            for (Place data : Code.TORIC.qubits(size)) {
                operations.add(new Operation(Gate.I, Location.IDLE, List.of(data)));
            }
        }
        return operations;
    }

    private Operation ancillaStep(int step, int size, Place ancilla, boolean xCheck) {
        return switch (step) {
            case 0 -> new Operation(Gate.R, Location.PREPARE, List.of(ancilla));
            case 1, 6 -> new Operation(xCheck ? Gate.H : Gate.I, Location.HADAMARD, List.of(ancilla));
            case 7 -> new Operation(Gate.M, Location.MEASURE, List.of(ancilla));
            default -> {
                Place data = (xCheck ? xOrder : zOrder).get(step - 2).from(ancilla, size);
                yield new Operation(Gate.CX, Location.CNOT, xCheck ? List.of(ancilla, data) : List.of(data, ancilla));
            }
        };
    }
}
