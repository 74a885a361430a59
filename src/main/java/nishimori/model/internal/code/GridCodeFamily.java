package nishimori.model.internal.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import nishimori.model.internal.code.QuantumCode.CodeGeometry;
import nishimori.model.internal.code.QuantumCode.PauliProduct;

/**
 * CSS codes that are drawn on a square grid, whose size is their distance. Each check acts on the qubits beside it, and
 * each logical operator is a straight cut.
 *
 * <p>Unless a family says otherwise, X checks lie at (even, even), Z checks at (odd, odd), horizontal qubits at (odd,
 * even) and vertical qubits at (even, odd).
 */
public abstract class GridCodeFamily implements CodeFamily {
    private static final List<GridPoint> SIDES =
            List.of(new GridPoint(-1, 0), new GridPoint(1, 0), new GridPoint(0, -1), new GridPoint(0, 1));

    /** A rectangle of the grid, with its borders. Its southern border is y = 0. */
    record GridExtent(int west, int east, int north) {}

    abstract GridExtent extent(int size);

    boolean isQubit(GridPoint place) {
        return odd(place.x() + place.y());
    }

    boolean isCheck(int size, ErrorSector sector, GridPoint place) {
        return odd(place.x()) == odd(place.y()) && odd(place.x()) == (sector == ErrorSector.X);
    }

    /** Whether a sector's error on this qubit flips the observable of a logical qubit. */
    boolean isOnCut(ErrorSector sector, int logical, GridPoint qubit) {
        return isHorizontal(qubit) && (sector == ErrorSector.X ? qubit.y() == 0 : qubit.x() == 1);
    }

    /** The places at which a check's qubits would lie. Those beyond a boundary hold none. */
    public Stream<GridPoint> neighbours(int size, GridPoint check) {
        return SIDES.stream().map(check::plus);
    }

    public boolean isHorizontal(GridPoint qubit) {
        return odd(qubit.x());
    }

    public int logicalQubits() {
        return 1;
    }

    @Override
    public final int logicalQubitCount(int size) {
        return logicalQubits();
    }

    @Override
    public final boolean findsLogicals() {
        return false;
    }

    @Override
    public int dimensions() {
        return 2;
    }

    @Override
    public Optional<UnitCell> bulk() {
        return Optional.of(UnitCells.TORIC);
    }

    @Override
    public boolean hasVerticalQubits() {
        return true;
    }

    /** The data qubits, row by row from the south, and from west to east in each row. */
    public final List<GridPoint> qubits(int size) {
        return places(size, this::isQubit);
    }

    /** The checks that detect a sector's errors, in the same order. */
    public final List<GridPoint> checks(int size, ErrorSector sector) {
        return places(size, place -> isCheck(size, sector, place));
    }

    /** The qubits on which a sector's errors flip one observable. */
    public final List<GridPoint> cut(int size, ErrorSector sector, int logical) {
        return places(size, place -> isQubit(place) && isOnCut(sector, logical, place));
    }

    /** Checks and logical operators are listed by sector. */
    @Override
    public final QuantumCode at(int size) {
        List<GridPoint> qubits = qubits(size);
        Map<GridPoint, Integer> numbers = new HashMap<>();
        qubits.forEach(qubit -> numbers.put(qubit, numbers.size()));
        List<GridPoint> checkPlaces = new ArrayList<>();
        List<PauliProduct> checks = new ArrayList<>();
        List<PauliProduct> logicals = new ArrayList<>();
        for (ErrorSector sector : sectors()) {
            for (GridPoint check : checks(size, sector)) {
                checkPlaces.add(check);
                checks.add(PauliProduct.detecting(sector, numbered(neighbours(size, check), numbers)));
            }
            for (int logical = 0; logical < logicalQubits(); logical++) {
                logicals.add(PauliProduct.detecting(sector, numbered(cut(size, sector, logical).stream(), numbers)));
            }
        }
        return new QuantumCode(qubits.size(), checks, logicals, Optional.of(geometry(qubits, checkPlaces)));
    }

    static boolean odd(int coordinate) {
        return (coordinate & 1) == 1;
    }

    private CodeGeometry geometry(List<GridPoint> qubits, List<GridPoint> checks) {
        return new CodeGeometry() {
            @Override
            public double[] position(int check) {
                return new double[] {
                    checks.get(check).x() / 2.0, checks.get(check).y() / 2.0
                };
            }

            @Override
            public boolean isHorizontal(int qubit) {
                return GridCodeFamily.this.isHorizontal(qubits.get(qubit));
            }
        };
    }

    private static int[] numbered(Stream<GridPoint> places, Map<GridPoint, Integer> numbers) {
        return places.map(numbers::get)
                .filter(Objects::nonNull)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private List<GridPoint> places(int size, Predicate<GridPoint> wanted) {
        GridExtent extent = extent(size);
        List<GridPoint> places = new ArrayList<>();
        for (int y = 0; y <= extent.north; y++) {
            for (int x = extent.west; x <= extent.east; x++) {
                GridPoint place = new GridPoint(x, y);
                if (wanted.test(place)) {
                    places.add(place);
                }
            }
        }
        return places;
    }
}
