package nishimori.model.internal.code;

/** The bit flips or the phase flips of a code, with the checks that see them: the X sector holds the Z checks. */
public enum ErrorSector {
    X,
    Z;

    public String errorsInWords() {
        return this == X ? "bit flips" : "phase flips";
    }

    /** The checks that see this sector, with the key of their matrix. */
    public String checksInWords() {
        return this == X ? "Z checks (hz)" : "X checks (hx)";
    }
}
