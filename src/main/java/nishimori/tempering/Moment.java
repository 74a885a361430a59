package nishimori.tempering;

/**
 * The thermal means that are kept for each sample, start, temperature and sector. Energies are per site, and those of
 * the whole model, so the same in both sectors.
 *
 * <p>Stored results list these in this order.
 */
public enum Moment {
    ENERGY,
    ENERGY2,
    ABS_M,
    M2,
    ABS_M3,
    M4,
    /** |m(k)|² at the smallest wave vector, averaged over its two directions. */
    MK2,
    PLAQUETTE,
    /** Over the last logarithmic time bin but one: the second quarter of all sweeps, thermalisation included. */
    EARLY_ENERGY,
    EARLY_M2,
    /** Over the last logarithmic time bin: the second half of all sweeps. */
    LATE_ENERGY,
    LATE_M2;

    /** Its place in an array of moments. */
    @SuppressWarnings("EnumOrdinal") // the order is part of the stored format
    public int index() {
        return ordinal();
    }
}
