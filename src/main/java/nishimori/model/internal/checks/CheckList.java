package nishimori.model.internal.checks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import nishimori.input.InputException;

/**
 * The checks that a user's files list. Nothing says yet that they commute.
 *
 * @param source the files, for messages
 * @param statedK the number of logical qubits, if a file states it
 */
public record CheckList(String source, int qubits, List<ListedCheck> checks, OptionalInt statedK) {
    /** X on the qubits {@code x} and Z on the qubits {@code z}, both ascending. The name says where it stands. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record ListedCheck(String name, int[] x, int[] z) {}

    /** A CSS code, with its Z checks first as in the built-in codes. One of the matrices may be absent. */
    static CheckList css(Optional<BinaryMatrix> hx, Optional<BinaryMatrix> hz, OptionalInt statedK) {
        BinaryMatrix first = hx.or(() -> hz).orElseThrow();
        BinaryMatrix last = hz.orElse(first);
        if (first.columns() != last.columns()) {
            throw new InputException(first.source() + " has " + first.columns() + " columns, but " + last.source()
                    + " has " + last.columns() + ". Both need one column for each qubit."
                    + (first.rows() == last.rows() ? " If the rows are the qubits, add transposed = true." : ""));
        }
        if (first.columns() > CheckLimits.MAX_QUBITS) {
            throw CheckLimits.tooManyQubits(first.source(), first.columns());
        }
        List<ListedCheck> checks = new ArrayList<>();
        int[] none = {};
        for (int row = 0; hz.isPresent() && row < last.rows(); row++) {
            checks.add(new ListedCheck("row " + (row + 1) + " of " + last.source(), none, last.row(row)));
        }
        for (int row = 0; hx.isPresent() && row < first.rows(); row++) {
            checks.add(new ListedCheck("row " + (row + 1) + " of " + first.source(), first.row(row), none));
        }
        String source = hx.isPresent() && hz.isPresent() ? first.source() + " and " + last.source() : first.source();
        return new CheckList(source, first.columns(), checks, statedK);
    }
}
