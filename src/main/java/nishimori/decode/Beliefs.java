package nishimori.decode;

/**
 * The messages of belief propagation, and the rule by which checks update them. A belief is about whether a variable
 * differs from its presumed state; see {@link Priors}.
 */
interface Beliefs {
    /** Forgets all messages, so that each belief is its prior. */
    void reset(Priors priors);

    /** Updates every check from the same old beliefs, and then every belief. {@code fired} is by check. */
    void iterate(boolean[] fired);

    /** The hard decision. */
    boolean favoursChange(int variable);

    /** The odds of a change: finite, and 0 where the variable is certain. */
    double odds(int variable);
}
