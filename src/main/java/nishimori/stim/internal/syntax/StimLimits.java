package nishimori.stim.internal.syntax;

import java.util.Locale;
import nishimori.input.InputException;

/** The largest circuits and error models that are read. Each is checked before any block is unrolled. */
public final class StimLimits {
    public static final int DETECTORS = 10_000_000;
    public static final int OBSERVABLES = 65_536;
    public static final int DETECTORS_PER_ERROR = 10_000;
    public static final int QUBITS = 1 << 24;
    static final int REPEAT_COUNT = 10_000_000;
    static final int NESTING = 100;
    public static final int ARGUMENTS = 256;
    public static final int LINE_LENGTH = 1 << 24;

    /** Instructions plus targets, with every block unrolled. */
    public static final int STEPS = 100_000_000;

    private StimLimits() {}

    /** Refuses a count above its limit; {@code what} is a plural noun. */
    public static void require(String place, double count, int limit, String what) {
        if (count > limit) {
            throw InputException.at(
                    place,
                    String.format(
                            Locale.ROOT,
                            "this makes %.0f %s, above the limit of %d. Lower the repeat counts or the indices.",
                            count,
                            what,
                            limit));
        }
    }

    public static boolean fitsInMemory(double bytes) {
        return bytes <= Runtime.getRuntime().maxMemory();
    }

    public static InputException outOfMemory(String place, double bytes) {
        return InputException.at(
                place,
                String.format(
                        Locale.ROOT,
                        "the model needs about %.0f MB or more, above the limit of %d MB that Java may use. Lower the"
                                + " repeat counts, or raise Java's -Xmx.",
                        bytes / (1 << 20),
                        Runtime.getRuntime().maxMemory() >> 20));
    }

    /** For what no count foretells, such as how many of a circuit's errors will merge. */
    public static InputException outOfMemory(String place, OutOfMemoryError cause) {
        return new InputException(
                place + ": the model does not fit in the "
                        + (Runtime.getRuntime().maxMemory() >> 20)
                        + " MB that Java may use. Make it smaller, or raise Java's -Xmx.",
                cause);
    }
}
