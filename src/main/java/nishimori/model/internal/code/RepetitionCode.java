package nishimori.model.internal.code;

import java.util.List;
import java.util.Optional;

/** One column of the planar code: a chain of qubits with Z checks between them. */
final class RepetitionCode extends GridCodeFamily {
    @Override
    public String name() {
        return "repetition";
    }

    @Override
    public long qubitCount(long size) {
        return size;
    }

    @Override
    public int dimensions() {
        return 1;
    }

    @Override
    public List<ErrorSector> sectors() {
        return List.of(ErrorSector.X);
    }

    @Override
    public Optional<UnitCell> bulk() {
        return Optional.empty();
    }

    @Override
    public boolean hasVerticalQubits() {
        return false;
    }

    @Override
    GridExtent extent(int size) {
        return new GridExtent(1, 1, 2 * size - 2);
    }
}
