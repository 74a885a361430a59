package nishimori.model.internal.code;

/** The unrotated surface code: a patch of the square lattice, with horizontal qubits along all four borders. */
final class PlanarCode extends GridCodeFamily {
    @Override
    public String name() {
        return "planar";
    }

    @Override
    public long qubitCount(long size) {
        return size * size + (size - 1) * (size - 1);
    }

    @Override
    GridExtent extent(int size) {
        return new GridExtent(1, 2 * size - 1, 2 * size - 2);
    }
}
