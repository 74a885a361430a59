package nishimori.tempering;

/** Where the configurations begin. */
public enum Start {
    /** At the drawn error, with all spins up. This errs towards order. */
    PLANTED,
    /** At random spins. This errs towards disorder. */
    HOT,
    /** Two independent ladders, one of each. Only their agreement can show equilibrium. */
    BOTH;

    /** The number of ladders. Where there are two, the planted one is first. */
    public int ladders() {
        return this == BOTH ? 2 : 1;
    }
}
