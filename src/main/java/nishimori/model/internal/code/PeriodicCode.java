package nishimori.model.internal.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nishimori.input.Setting;
import nishimori.internal.gf2.BitVector;
import nishimori.model.internal.code.QuantumCode.CodeGeometry;
import nishimori.model.internal.code.QuantumCode.PauliProduct;
import nishimori.model.internal.code.UnitCell.CellCheck;
import nishimori.model.internal.code.UnitCell.CellFactor;
import nishimori.model.internal.keys.DefinitionText;

/**
 * A unit cell, repeated on a torus of L cells in each direction. Qubits and checks are numbered by cell, with the first
 * direction running fastest, and then in the cell's own order.
 */
final class PeriodicCode extends DerivedCodeFamily {
    private static final String CUSTOM = "periodic";

    /** How far to look for sizes that suit a cell, so that a refusal stays quick. */
    private static final int SUGGESTED_QUBITS = 3000;

    private static final int SUGGESTED_SIZE = 30;

    private final String name;
    private final UnitCell cell;
    private final boolean subsystem;

    PeriodicCode(String name, UnitCell cell) {
        this(name, cell, false);
    }

    private PeriodicCode(String name, UnitCell cell, boolean subsystem) {
        this.name = name;
        this.cell = cell;
        this.subsystem = subsystem;
    }

    static PeriodicCode read(Setting table) {
        table.allowing("checks", "subsystem");
        boolean subsystem = table.find("subsystem").filter(Setting::flag).isPresent();
        return new PeriodicCode(CUSTOM, UnitCellParser.read(table.find("checks").orElseThrow(), subsystem), subsystem);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String identity() {
        if (!name.equals(CUSTOM)) {
            return super.identity();
        }
        DefinitionText keys = new DefinitionText()
                .texts("checks", cell.checks().stream().map(cell::text).toList());
        return (subsystem ? keys.entry("subsystem", "true") : keys).inline();
    }

    @Override
    public long qubitCount(long size) {
        return (long) (cell.qubits().size() * Math.pow((double) size, cell.dimensions()));
    }

    @Override
    public int dimensions() {
        return cell.dimensions();
    }

    @Override
    public double checksPerQubit(int size) {
        return (double) cell.checks().size() / cell.qubits().size();
    }

    @Override
    public boolean hasVerticalQubits() {
        return IntStream.range(0, cell.qubits().size()).anyMatch(qubit -> !cell.isHorizontal(qubit));
    }

    @Override
    public Optional<UnitCell> bulk() {
        return subsystem ? Optional.empty() : Optional.of(cell);
    }

    @Override
    String remedyForNoLogicalQubit() {
        String sizes = IntStream.rangeClosed(2, SUGGESTED_SIZE)
                .filter(size -> qubitCount(size) <= SUGGESTED_QUBITS && at(size).logicalQubits() > 0)
                .limit(4)
                .mapToObj(String::valueOf)
                .collect(Collectors.joining(", "));
        return sizes.isEmpty() ? "No small size has one, so check the cell." : "Sizes that have one: " + sizes + ".";
    }

    @Override
    QuantumCode build(int size) {
        int qubits = Math.toIntExact(qubitCount(size));
        List<PauliProduct> checks = new ArrayList<>();
        for (int origin = 0; origin < qubits / cell.qubits().size(); origin++) {
            for (CellCheck check : cell.checks()) {
                checks.add(placed(check, place(origin, size), size));
            }
        }
        return QuantumCode.generatedBy(qubits, checks, Optional.of(geometry(size)));
    }

    /** On a small torus two factors may fall on one qubit, and are then multiplied. */
    private PauliProduct placed(CellCheck check, int[] origin, int size) {
        BitVector x = new BitVector();
        BitVector z = new BitVector();
        for (CellFactor factor : check.factors()) {
            int number = 0;
            for (int axis = origin.length - 1; axis >= 0; axis--) {
                number = number * size
                        + Math.floorMod(origin[axis] + factor.offset().get(axis), size);
            }
            int qubit = number * cell.qubits().size() + factor.qubit();
            if (factor.x()) {
                x.flip(qubit);
            }
            if (factor.z()) {
                z.flip(qubit);
            }
        }
        return new PauliProduct(x.ones(), z.ones());
    }

    private int[] place(int number, int size) {
        int[] place = new int[cell.dimensions()];
        for (int axis = 0, rest = number; axis < place.length; axis++, rest /= size) {
            place[axis] = rest % size;
        }
        return place;
    }

    private CodeGeometry geometry(int size) {
        return new CodeGeometry() {
            // The stabilizers of a subsystem code are products of gauge operators, and belong to no one cell.
            @Override
            public double[] position(int check) {
                return subsystem
                        ? new double[0]
                        : IntStream.of(place(check / cell.checks().size(), size))
                                .asDoubleStream()
                                .toArray();
            }

            @Override
            public boolean isHorizontal(int qubit) {
                return cell.isHorizontal(qubit % cell.qubits().size());
            }
        };
    }
}
