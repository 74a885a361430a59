package nishimori.model.internal.code;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The 4.8.8 colour code, on a right triangle. Octagons lie at (even, even) and squares at (odd, odd), and a qubit is a
 * triangle of three faces that touch. The patch has each qubit of which it has two faces or more, and its three corners.
 */
final class SquareOctagonColourCode extends ColourCode {
    /** The faces around a square, and around an octagon, in turn. */
    private static final List<GridPoint> AROUND_SQUARE =
            List.of(new GridPoint(1, 1), new GridPoint(-1, 1), new GridPoint(-1, -1), new GridPoint(1, -1));

    private static final List<GridPoint> AROUND_OCTAGON = List.of(
            new GridPoint(2, 0),
            new GridPoint(1, 1),
            new GridPoint(0, 2),
            new GridPoint(-1, 1),
            new GridPoint(-2, 0),
            new GridPoint(-1, -1),
            new GridPoint(0, -2),
            new GridPoint(1, -1));

    @Override
    public String name() {
        return "colour-488";
    }

    @Override
    public long qubitCount(long size) {
        return (size * size + 2 * size - 1) / 2;
    }

    @Override
    public Optional<UnitCell> bulk() {
        return Optional.of(UnitCells.COLOUR_488);
    }

    @Override
    List<ColourFace> faces(int distance) {
        List<ColourFace> faces = new ArrayList<>();
        for (int y = 0; y < distance; y++) {
            for (int x = y % 2; x < distance; x += 2) {
                GridPoint centre = new GridPoint(x, y);
                if (isInPatch(centre, distance)) {
                    faces.add(new ColourFace(centre, qubits(centre, distance)));
                }
            }
        }
        return faces;
    }

    /** A qubit's place is the sum of the centres of its three faces. */
    private static List<GridPoint> qubits(GridPoint centre, int distance) {
        List<GridPoint> around = centre.x() % 2 == 1 ? AROUND_SQUARE : AROUND_OCTAGON;
        List<GridPoint> qubits = new ArrayList<>();
        for (int i = 0; i < around.size(); i++) {
            GridPoint one = centre.plus(around.get(i));
            GridPoint next = centre.plus(around.get((i + 1) % around.size()));
            if (isInPatch(one, distance) || isInPatch(next, distance)) {
                qubits.add(centre.plus(one).plus(next));
            }
        }
        // Only the three faces at the corners are left with an odd weight. Each gets a qubit of its own.
        if (qubits.size() % 2 == 1) {
            qubits.add(centre.plus(centre).plus(centre));
        }
        return qubits;
    }

    /** Each leg keeps the octagons of one colour, and the hypotenuse has no squares. */
    private static boolean isInPatch(GridPoint face, int distance) {
        int x = face.x();
        int y = face.y();
        if (Math.min(x, y) < 0 || Math.max(x, y) >= distance) {
            return false;
        }
        if (x % 2 == 1) {
            return x + y < distance;
        }
        return x + y <= distance + 1 && (y > 0 || x % 4 == 0) && (x > 0 || y % 4 == 2);
    }
}
