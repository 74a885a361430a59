package nishimori.tempering;

/**
 * The numbers of one sample and sector whose means over samples give every observable and every test of equilibrium. They pool
 * the starts, and d is |m| − ⟨|m|⟩.
 *
 * <p>Stored results list these in this order.
 */
public enum Statistic {
    ABS_M,
    M2,
    ABS_M3,
    M4,
    MK2,
    D2,
    D3,
    ENERGY,
    ENERGY_VARIANCE,
    PLAQUETTE,
    /** The energy less that of the drawn error. */
    ENERGY_EXCESS,
    /** The planted start less the hot one. */
    M2_GAP,
    ENERGY_GAP,
    /** The last logarithmic time bin less the one before. */
    M2_DRIFT_PLANTED,
    ENERGY_DRIFT_PLANTED,
    M2_DRIFT_HOT,
    ENERGY_DRIFT_HOT;

    static final int COUNT = values().length;

    /** Its place in an array of statistics. */
    @SuppressWarnings("EnumOrdinal") // the order is part of the stored format
    public int index() {
        return ordinal();
    }

    /** All statistics, in order, from the moments of the two starts. A lone start stands for both. */
    static double[] of(double[] planted, double[] hot, double drawnEnergy) {
        double m = mean(planted, hot, Moment.ABS_M);
        double m2 = mean(planted, hot, Moment.M2);
        double m3 = mean(planted, hot, Moment.ABS_M3);
        double energy = mean(planted, hot, Moment.ENERGY);
        return new double[] {
            m,
            m2,
            m3,
            mean(planted, hot, Moment.M4),
            mean(planted, hot, Moment.MK2),
            m2 - m * m,
            m3 - 3 * m2 * m + 2 * m * m * m,
            energy,
            mean(planted, hot, Moment.ENERGY2) - energy * energy,
            mean(planted, hot, Moment.PLAQUETTE),
            energy - drawnEnergy,
            get(planted, Moment.M2) - get(hot, Moment.M2),
            get(planted, Moment.ENERGY) - get(hot, Moment.ENERGY),
            get(planted, Moment.LATE_M2) - get(planted, Moment.EARLY_M2),
            get(planted, Moment.LATE_ENERGY) - get(planted, Moment.EARLY_ENERGY),
            get(hot, Moment.LATE_M2) - get(hot, Moment.EARLY_M2),
            get(hot, Moment.LATE_ENERGY) - get(hot, Moment.EARLY_ENERGY),
        };
    }

    private static double mean(double[] planted, double[] hot, Moment moment) {
        return (get(planted, moment) + get(hot, moment)) / 2;
    }

    private static double get(double[] moments, Moment moment) {
        return moments[moment.index()];
    }
}
