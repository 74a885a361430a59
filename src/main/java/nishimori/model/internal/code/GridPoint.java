package nishimori.model.internal.code;

/** A place in the plane, in half lattice spacings; y grows to the north. */
public record GridPoint(int x, int y) {
    public GridPoint plus(GridPoint step) {
        return new GridPoint(x + step.x, y + step.y);
    }
}
