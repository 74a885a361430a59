package nishimori.optimal;

/** Decides how long the blind chain of a shot runs. */
record ChainLength(long budget, double effort) {
    long shortest(int detectors, int defects) {
        return (long) Math.min((double) budget, effort * (2000 + 30.0 * defects * Math.sqrt(detectors)));
    }

    long next(long steps, long shortest, Tally tally) {
        if (tally.switches() == 0 || tally.switches() > 30 * effort || steps >= 8 * shortest) {
            return 0;
        }
        return Math.min(budget, steps + steps / 2);
    }
}
