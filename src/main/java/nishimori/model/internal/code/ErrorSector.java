package nishimori.model.internal.code;

/** The bit flips or the phase flips of a code, with the checks that see them: the X sector holds the Z checks. */
public enum ErrorSector {
    X,
    Z
}
