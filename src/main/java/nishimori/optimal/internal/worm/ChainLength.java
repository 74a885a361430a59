package nishimori.optimal.internal.worm;

/**
 * Decides how long the blind chain of a shot runs: long enough to find a rival class, and then for as long as it stays
 * unsure. The constants are fitted to the cost of closing the bracket near threshold. They affect how far apart the
 * bounds are, and never whether they hold.
 */
public record ChainLength(long budget, double effort) {
    /** The doubt at which a chain of the shortest length stops. A longer one gives up at more doubt, in proportion. */
    private static final double DOUBT = 0.004;

    /**
     * In steps. The time to tunnel between classes grows about as the square of the number of detection events, and is
     * longer where correlated sectors pin each other.
     */
    long shortest(int events, boolean correlated) {
        double steps = effort * (500 + events * (correlated ? 600 + 16.0 * events : 300 + 3.0 * events));
        return Math.max(1, Math.min(budget, (long) steps));
    }

    /** The steps after which to ask again, which are no more than those made if the chain is to stop. */
    long next(long steps, long shortest, ClassCounter visits) {
        if (visits.switches() == 0) {
            return steps;
        }
        // The variance of the leader's frequency is about its rivals' share over the number of switches.
        double doubt = (1 - visits.leadingFrequency()) / (double) visits.switches();
        return doubt * (double) shortest < DOUBT * (double) steps ? steps : Math.min(budget, steps + steps / 4 + 1);
    }
}
