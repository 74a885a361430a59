package nishimori.model.internal.code;

import java.util.List;

/** Codes by size. All but {@link #at} is quick at any size, so that a run is planned before memory is taken. */
public interface CodeFamily {
    /** The value of the key {@code code}. It is part of each task's identity, so it must never change. */
    String name();

    QuantumCode at(int size);

    /** The number of data qubits. */
    long qubitCount(long size);

    /** The directions in space along which the code grows. */
    int dimensions();

    /** The sectors that have checks. */
    default List<ErrorSector> sectors() {
        return List.of(ErrorSector.X, ErrorSector.Z);
    }

    /** About how many checks one sector has for each data qubit. */
    default double checksPerQubit() {
        return 0.5;
    }
}
