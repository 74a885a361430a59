package nishimori.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import nishimori.input.Setting;
import nishimori.model.internal.circuit.NoiseLocation;
import nishimori.model.internal.circuit.ToricSchedule;
import nishimori.model.internal.circuit.ToricSchedule.Operation;
import nishimori.model.internal.circuit.ToricSchedule.ScheduledGate;
import nishimori.model.internal.code.ErrorSector;
import nishimori.model.internal.code.GridPoint;
import nishimori.model.internal.keys.DefinitionText;
import nishimori.model.internal.keys.LinearRate;

/**
 * The toric code's circuit noise, reduced to errors of data qubits and of measurements (arXiv:2412.14004, Sec. IX).
 * Every fault of the unit cell is propagated, and adds its probability to each type of edge that it marks.
 */
public final class Reduction {
    /** The types of edge: an X or Z error on a horizontal or vertical qubit, or a wrong result in that sector. */
    public enum Edge {
        X_H,
        X_V,
        X_T,
        Z_H,
        Z_V,
        Z_T;

        static Edge inSpace(ErrorSector sector, boolean horizontal) {
            return sector == ErrorSector.X ? (horizontal ? X_H : X_V) : (horizontal ? Z_H : Z_V);
        }

        static Edge inTime(ErrorSector sector) {
            return sector == ErrorSector.X ? X_T : Z_T;
        }
    }

    /** A fault, such as {@code XZ} for X on the data qubit and Z on the ancilla, and the edge types that it marks. */
    public record Row(String fault, Set<Edge> marks) {}

    /** The equally likely faults of one location. */
    public record Table(String title, List<Row> rows) {}

    /** The rate {@code constant + perP * p} of one error in a target model, {@code rpgm} or {@code rcpgm}. */
    public record ReducedRate(String target, String rate, double perP, double constant) {}

    private record LocationTable(NoiseLocation location, Table table) {}

    private static final GridPoint X_CHECK = new GridPoint(2, 2);
    private static final GridPoint Z_CHECK = new GridPoint(3, 3);
    private static final GridPoint H_QUBIT = new GridPoint(3, 2);
    private static final GridPoint V_QUBIT = new GridPoint(2, 3);

    private final NoiseLocation.LocationRates rates;
    private final List<LocationTable> sites = new ArrayList<>();

    Reduction(ToricSchedule schedule, NoiseLocation.LocationRates rates) {
        this.rates = rates;
        ToricFaultTracer propagation = new ToricFaultTracer(schedule);
        for (GridPoint qubit : List.of(X_CHECK, Z_CHECK, H_QUBIT, V_QUBIT)) {
            for (int step = 0; step < ToricSchedule.STEPS; step++) {
                Operation operation = propagation.operation(step, qubit);
                if (operation.gate() != ScheduledGate.CX || qubit.equals(X_CHECK) || qubit.equals(Z_CHECK)) {
                    List<Row> rows = rows(propagation, step, operation, qubit);
                    sites.add(new LocationTable(
                            operation.location(), new Table(title(schedule, step, operation, qubit), rows)));
                }
            }
        }
    }

    /** The reduction of the order west, north, south, east, with the rate p at every location. */
    public static Reduction standard() {
        return new Reduction(ToricSchedule.STANDARD, NoiseLocation.LocationRates.UNIFORM);
    }

    /** The reduction of the circuit in a model file or a built-in model. */
    public static Reduction ofModel(String nameOrPath) {
        Setting table = Models.table(nameOrPath);
        ModelFile.requireToricCircuit(table);
        return read(table);
    }

    static Reduction read(Setting table) {
        return new Reduction(ToricSchedule.read(table), NoiseLocation.LocationRates.read(table));
    }

    /** One table for each location of the unit cell. */
    public List<Table> tables() {
        return sites.stream().map(LocationTable::table).toList();
    }

    /** The rates with Y errors marginalised, and then those with Y errors kept. */
    public List<ReducedRate> rates() {
        List<ReducedRate> all = new ArrayList<>();
        all.add(reduced("rpgm", "X_h", qubit(true).marginalised().x()));
        all.add(reduced("rpgm", "X_v", qubit(false).marginalised().x()));
        all.add(reduced("rpgm", "q", q()));
        for (Pauli error : List.of(Pauli.X, Pauli.Y, Pauli.Z)) {
            all.add(reduced("rcpgm", error + "_h", qubit(true).rate(error)));
            all.add(reduced("rcpgm", error + "_v", qubit(false).rate(error)));
        }
        all.add(reduced("rcpgm", "q", q()));
        return List.copyOf(all);
    }

    /** A fault counts as a Y where it marks this orientation in both sectors, even on different qubits. */
    QubitRates qubit(boolean horizontal) {
        Edge x = Edge.inSpace(ErrorSector.X, horizontal);
        Edge z = Edge.inSpace(ErrorSector.Z, horizontal);
        return QubitRates.exclusive(
                total(marks -> marks.contains(x) && !marks.contains(z)),
                total(marks -> marks.contains(x) && marks.contains(z)),
                total(marks -> !marks.contains(x) && marks.contains(z)));
    }

    /** The rate of wrong results, which every valid schedule makes the same in both sectors. */
    LinearRate q() {
        return total(marks -> marks.contains(Edge.X_T));
    }

    // Summing in fifteenths keeps whole counts exact.
    private LinearRate total(Predicate<Set<Edge>> counts) {
        LinearRate sum = LinearRate.ZERO;
        for (LocationTable site : sites) {
            List<Row> rows = site.table.rows;
            double faults =
                    (double) rows.stream().map(Row::marks).filter(counts).count();
            sum = sum.plus(rates.of(site.location).times(15 * faults / rows.size(), 1));
        }
        return sum.times(1, 15);
    }

    private static ReducedRate reduced(String target, String name, LinearRate rate) {
        return new ReducedRate(target, name, rate.perP(), rate.constant());
    }

    private static List<Row> rows(ToricFaultTracer propagation, int step, Operation operation, GridPoint owner) {
        List<GridPoint> qubits = new ArrayList<>(operation.qubits());
        qubits.remove(owner);
        qubits.add(owner);
        List<Row> rows = new ArrayList<>();
        Pauli[] paulis = Pauli.values();
        for (int i = 1; i < 1 << (2 * qubits.size()); i++) {
            List<Pauli> errors = qubits.size() == 1 ? List.of(paulis[i]) : List.of(paulis[i / 4], paulis[i % 4]);
            String name = String.join("", errors.stream().map(Pauli::name).toList());
            rows.add(new Row(name, Set.copyOf(propagation.marks(step, qubits, errors))));
        }
        return List.copyOf(rows);
    }

    private static String title(ToricSchedule schedule, int step, Operation operation, GridPoint qubit) {
        boolean xCheck = qubit.equals(X_CHECK);
        String who =
                xCheck ? "X check" : qubit.equals(Z_CHECK) ? "Z check" : qubit.equals(H_QUBIT) ? "h qubit" : "v qubit";
        String what = operation.gate() == ScheduledGate.I ? "idle" : DefinitionText.word(operation.location());
        if (operation.gate() == ScheduledGate.CX) {
            what = "CNOT " + (step - 1) + ", "
                    + DefinitionText.word((xCheck ? schedule.xOrder() : schedule.zOrder()).get(step - 2));
        }
        return who + ", step " + (step + 1) + ": " + what;
    }
}
