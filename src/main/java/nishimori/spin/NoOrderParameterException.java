package nishimori.spin;

/** A unit cell gives tempering nothing to measure under some noise. The message says why, as a clause. */
public final class NoOrderParameterException extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoOrderParameterException(String why) {
        super(why);
    }
}
