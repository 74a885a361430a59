package nishimori.spin;

/**
 * The places at a lattice site where an error can sit. A cell's state has one bit per sector: bit 0 for an X error (or
 * a flipped Z check), and bit 1 for a Z error (or a flipped X check).
 */
public enum Cell {
    H,
    V,
    MEASUREMENTS;

    /** Its place among a site's cells. */
    @SuppressWarnings("EnumOrdinal") // the order is part of the stored format
    int index() {
        return ordinal();
    }
}
