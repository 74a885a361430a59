package nishimori.model.internal.code;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import nishimori.model.internal.keys.DefinitionText;

/** Codes by size. All but {@link #at} is quick at any size, or refuses it, so that a run is planned before memory is taken. */
public interface CodeFamily {
    /** The family's name in messages, and in the default name of a model. Tasks hold that, so it must never change. */
    String name();

    /** The value of the key {@code code} as TOML, without any path. It is part of each task's identity. */
    default String identity() {
        return DefinitionText.quoted(name());
    }

    /** The value from which the family is read back. It has absolute paths, where there are any. */
    default String definition() {
        return identity();
    }

    /** What fixes the code of one size beyond the {@link #identity}, such as the checks in its files. */
    default Optional<String> digest(int size) {
        return Optional.empty();
    }

    /** The user's files that hold the code of one size. */
    default List<Path> files(int size) {
        return List.of();
    }

    /** A sentence, with its place, for each thing in those files that may be a mistake. */
    default List<String> warnings(int size) {
        return List.of();
    }

    /** The errors that no check sees, because those files give one sector only. */
    default Optional<ErrorSector> uncheckedSector(int size) {
        return Optional.empty();
    }

    /** The number of qubits, if the family is a single code. */
    default OptionalInt onlySize() {
        return OptionalInt.empty();
    }

    /** Whether sizes only name the codes, so that no scaling law holds between them. */
    default boolean sizeIsLabel() {
        return false;
    }

    /** The code of a size that has no {@link #sizeProblem}. */
    QuantumCode at(int size);

    /** What rules out a size, as a clause and then a sentence of remedy. */
    default Optional<String> sizeProblem(int size) {
        return Optional.empty();
    }

    /** The number of data qubits. */
    long qubitCount(long size);

    /** The number of logical qubits, at a size that has no {@link #sizeProblem}. */
    default int logicalQubitCount(int size) {
        return at(size).logicalQubits();
    }

    /** Whether the logical operators are found from the checks, and not known beforehand. */
    default boolean findsLogicals() {
        return true;
    }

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
