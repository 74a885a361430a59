package nishimori.model.internal.code;

import java.util.stream.Stream;

/** The square lattice on a torus, with two logical qubits. */
public final class ToricCode extends GridCodeFamily {
    ToricCode() {}

    /** The place on the torus that a place in the plane stands for. */
    public static GridPoint wrapped(int size, GridPoint place) {
        return new GridPoint(Math.floorMod(place.x(), 2 * size), Math.floorMod(place.y(), 2 * size));
    }

    @Override
    public String name() {
        return "toric";
    }

    @Override
    public long qubitCount(long size) {
        return 2 * size * size;
    }

    @Override
    public int logicalQubits() {
        return 2;
    }

    @Override
    public Stream<GridPoint> neighbours(int size, GridPoint check) {
        return super.neighbours(size, check).map(place -> wrapped(size, place));
    }

    @Override
    GridExtent extent(int size) {
        return new GridExtent(0, 2 * size - 1, 2 * size - 1);
    }

    @Override
    boolean isOnCut(ErrorSector sector, int logical, GridPoint qubit) {
        return logical == 0
                ? super.isOnCut(sector, logical, qubit)
                : !isHorizontal(qubit) && (sector == ErrorSector.X ? qubit.x() == 0 : qubit.y() == 1);
    }
}
