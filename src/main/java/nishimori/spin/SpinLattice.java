package nishimori.spin;

/**
 * A periodic lattice of spins, as the engines see it. Every site has the same cells, where errors sit, and the same
 * kinds of spin, which toggle them. Sites are numbered along the first direction, then the second, then the third.
 */
public interface SpinLattice {
    /** The sites along each direction. */
    int size();

    /** 2 or 3, time included. */
    int dimensions();

    int sites();

    int cellsPerSite();

    /** The cells of all sites, which are numbered a site at a time. */
    int cells();

    /** The bits of a cell: 2 where X and Z errors are both kept, and otherwise 1. Each has an order parameter. */
    int sectors();

    int spinsPerSite();

    Cell kindOf(int cell);

    /** The cells that one of a site's spins toggles, in an order that is the same at every site. */
    int[] toggled(int spin, int site);

    /** The bits that a spin toggles in the cell that is at this place in {@link #toggled}. */
    int toggledBits(int spin, int place);

    /** Whether a sector's spins have local symmetries, so that its order parameter is made of Polyakov lines. */
    boolean hasPolyakovLines(int sector);

    OrderLines orderLines(int sector);

    /** Whether any spin of a sector toggles this bit of a cell. The smallest Wilson loop is a mean over those. */
    boolean isTerm(int sector, int cell, int bit);
}
