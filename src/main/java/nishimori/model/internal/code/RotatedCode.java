package nishimori.model.internal.code;

import java.util.List;
import java.util.stream.Stream;

/** The rotated surface code, placed as in Stim: qubits at (odd, odd), and checks at (even, even) as on a chessboard. */
public final class RotatedCode extends GridCodeFamily {
    private static final List<GridPoint> CORNERS =
            List.of(new GridPoint(-1, -1), new GridPoint(1, -1), new GridPoint(-1, 1), new GridPoint(1, 1));

    RotatedCode() {}

    @Override
    public String name() {
        return "rotated";
    }

    @Override
    public long qubitCount(long size) {
        return size * size;
    }

    @Override
    public Stream<GridPoint> neighbours(int size, GridPoint check) {
        return CORNERS.stream().map(check::plus);
    }

    @Override
    public boolean isHorizontal(GridPoint qubit) {
        return !odd(qubit.x() / 2 + qubit.y() / 2);
    }

    @Override
    GridExtent extent(int size) {
        return new GridExtent(0, 2 * size, 2 * size);
    }

    @Override
    boolean isQubit(GridPoint place) {
        return odd(place.x()) && odd(place.y());
    }

    @Override
    boolean isCheck(int size, ErrorSector sector, GridPoint place) {
        int across = across(sector, place);
        return !odd(place.x())
                && !odd(place.y())
                && odd((place.x() + place.y()) / 2) == (sector == ErrorSector.Z)
                && across > 0
                && across < 2 * size;
    }

    @Override
    boolean isOnCut(ErrorSector sector, int logical, GridPoint qubit) {
        return across(sector, qubit) == 1;
    }

    /** The coordinate that runs between the two borders at which a sector's strings end. */
    private static int across(ErrorSector sector, GridPoint place) {
        return sector == ErrorSector.X ? place.y() : place.x();
    }
}
