package nishimori.model.internal.code;

import java.util.List;
import java.util.Optional;
import nishimori.model.internal.keys.DefinitionText;

/** Codes by size. All but {@link #at} is quick at any size, so that a run is planned before memory is taken. */
public interface CodeFamily {
    /** The family's name in messages, and in the default name of a model. Tasks hold that, so it must never change. */
    String name();

    /** The value of the key {@code code} as TOML, without any path. It is part of each task's identity. */
    default String identity() {
        return DefinitionText.quoted(name());
    }

    /** The code of a size that has no {@link #sizeProblem}. */
    QuantumCode at(int size);

    /** What rules out a size, as a clause and then a sentence of remedy. */
    default Optional<String> sizeProblem(int size) {
        return Optional.empty();
    }

    /** The number of data qubits. */
    long qubitCount(long size);

    /** The directions in space along which the code grows; 0 if its size is no length. */
    int dimensions();

    /** The periodic stabilizer code that looks like this one far from its borders, and so has its threshold. */
    default Optional<UnitCell> bulk() {
        return Optional.empty();
    }

    /** The sectors that have checks. */
    default List<ErrorSector> sectors() {
        return List.of(ErrorSector.X, ErrorSector.Z);
    }

    /** About how many checks there are for each data qubit. */
    default double checksPerQubit(int size) {
        return 1;
    }

    /** Whether some qubits take the rates of the table {@code v}. */
    default boolean hasVerticalQubits() {
        return false;
    }
}
