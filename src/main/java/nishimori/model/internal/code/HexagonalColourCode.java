package nishimori.model.internal.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The 6.6.6 colour code. In a triangle of the triangular lattice, every third site is a face and the rest are qubits. */
final class HexagonalColourCode extends ColourCode {
    private static final List<GridPoint> NEIGHBOURS = List.of(
            new GridPoint(1, 0),
            new GridPoint(0, 1),
            new GridPoint(-1, 1),
            new GridPoint(-1, 0),
            new GridPoint(0, -1),
            new GridPoint(1, -1));

    @Override
    public String name() {
        return "colour";
    }

    @Override
    public long qubitCount(long size) {
        return (3 * size * size + 1) / 4;
    }

    @Override
    public Optional<UnitCell> bulk() {
        return Optional.of(UnitCells.COLOUR_666);
    }

    @Override
    List<ColourFace> faces(int distance) {
        int side = 3 * (distance - 1) / 2;
        List<ColourFace> faces = new ArrayList<>();
        for (int y = 0; y <= side; y++) {
            for (int x = (y + 1) % 3; x + y <= side; x += 3) {
                GridPoint centre = new GridPoint(x, y);
                faces.add(new ColourFace(
                        centre,
                        NEIGHBOURS.stream()
                                .map(centre::plus)
                                .filter(site -> site.x() >= 0 && site.y() >= 0 && site.x() + site.y() <= side)
                                .toList()));
            }
        }
        return faces;
    }
}
