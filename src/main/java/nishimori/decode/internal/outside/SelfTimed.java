package nishimori.decode.internal.outside;

/** The capability of a decoder that works in another process, so that its caller's clocks cannot time it. */
public interface SelfTimed {
    /** The time that the last batch took. */
    long lastNanos();
}
