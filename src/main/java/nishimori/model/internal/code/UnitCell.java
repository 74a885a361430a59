package nishimori.model.internal.code;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One cell of a periodic code, as plain data. Every cell of the lattice has these qubits and these checks.
 *
 * @param dimensions the length of every offset
 * @param qubits the names of the cell's qubits, in the order in which the checks first name them
 * @param checks the checks of the cell at the origin
 */
public record UnitCell(int dimensions, List<String> qubits, List<CellCheck> checks) {
    /** A Pauli operator on one qubit of the cell that lies {@code offset} cells away. A Y has both x and z. */
    public record CellFactor(int qubit, List<Integer> offset, boolean x, boolean z) {
        boolean anticommutesWith(CellFactor other) {
            return (x && other.z) != (z && other.x);
        }

        char letter() {
            return x ? (z ? 'Y' : 'X') : 'Z';
        }
    }

    /** A product of factors, no two of which are on the same qubit of the same cell. */
    public record CellCheck(List<CellFactor> factors) {}

    /** Whether a qubit takes the noise of the horizontal ones, as all do but the one called v. */
    public boolean isHorizontal(int qubit) {
        return !qubits.get(qubit).equals("v");
    }

    /** A check as a model file spells it. This text is part of each task's identity, so it must never change. */
    public String text(CellCheck check) {
        List<String> words = new ArrayList<>();
        char letter = 'I';
        for (CellFactor factor : check.factors()) {
            if (factor.letter() != letter) {
                letter = factor.letter();
                words.add(String.valueOf(letter));
            }
            words.add(qubits.get(factor.qubit()) + text(factor.offset()));
        }
        return String.join(" ", words);
    }

    static String text(List<Integer> offset) {
        return offset.stream().map(String::valueOf).collect(Collectors.joining(",", "(", ")"));
    }
}
