package nishimori.analysis;

/** What could turn a refusal into a threshold. */
public enum Remedy {
    /** There is a threshold already. */
    NONE,
    /** More shots, samples or points inside the window. */
    MORE_DATA,
    /** The larger size is still clearly better at the window's upper end. */
    STRONGER_NOISE,
    /** The larger size is already clearly worse at the window's lower end, or only guesses there. */
    WEAKER_NOISE,
    /** The sizes are too few, or their crossing moves too fast. */
    LARGER_SIZES
}
