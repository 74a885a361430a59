package nishimori.model.internal.checks;

import java.io.IOException;
import java.io.InputStream;
import nishimori.input.InputException;

/** The largest codes that are read. Each limit is checked before the memory is taken. */
public final class CheckLimits {
    /** Finding the logical operators is an elimination, whose time can grow as the cube of this. */
    public static final int MAX_QUBITS = 20_000;

    public static final int MAX_ROWS = 100_000;

    static final int MAX_ONES = 2_000_000;

    /** Of a file, and of all that an archive unpacks to. */
    static final int MAX_BYTES = 64 << 20;

    private CheckLimits() {}

    /** The rest of a stream, which must fit in what the bytes already taken leave of the limit. */
    static byte[] readAll(InputStream in, int taken, String source) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES - taken);
        if (in.read() >= 0) {
            throw tooLarge(source);
        }
        return bytes;
    }

    static InputException tooLarge(String source) {
        return InputException.at(
                source,
                "this holds or unpacks to more than the limit of " + (MAX_BYTES >> 20)
                        + " MiB. Save the matrix in a sparse form, as scipy.sparse.save_npz does.");
    }

    static InputException tooManyQubits(String place, long qubits) {
        return InputException.at(
                place, "the code has " + qubits + " qubits, and the limit is " + MAX_QUBITS + ". Use a smaller one.");
    }

    static InputException tooManyEntries(String place) {
        return InputException.at(
                place,
                "the limit is " + MAX_ROWS + " checks with " + MAX_ONES
                        + " ones in all, and this has more. Use a smaller or sparser code.");
    }
}
