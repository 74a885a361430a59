package nishimori.input;

/**
 * Input that cannot be used. The message is complete as it stands: it gives the place, the value, the rule and the
 * remedy. The command prints it without a stack trace, and exits with 2.
 */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A problem at a place such as {@code runs/scan.toml:4:5}. */
    public static InputException at(String place, String problem) {
        return new InputException(place + ": " + problem);
    }
}
