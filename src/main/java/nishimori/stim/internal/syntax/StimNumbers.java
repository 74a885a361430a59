package nishimori.stim.internal.syntax;

/** Numbers as Stim's files spell them. */
public final class StimNumbers {
    private StimNumbers() {}

    /** Digits that read back as the same double. */
    public static String text(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value).replace('E', 'e');
    }
}
