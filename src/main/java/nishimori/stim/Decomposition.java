package nishimori.stim;

/** Whether a circuit's faults are split into edges: parts that flip at most two detectors each. */
public enum Decomposition {
    /** Each fault is one part. */
    NONE,
    /** A part that cannot be split into edges stays as it is. */
    WHERE_POSSIBLE,
    /** A part that cannot be split into edges is refused with its line. */
    REQUIRED
}
