package nishimori.zne;

/** What a {@link LossScan} follows over energy and extrapolates. */
public enum Quantity {
    /** The scan's observable on its state, for one qubit. */
    QUBIT("qubit", LogicalPauli.I),
    BELL_XX("bell-xx", LogicalPauli.X),
    BELL_YY("bell-yy", LogicalPauli.Y),
    BELL_ZZ("bell-zz", LogicalPauli.Z),
    /** {@link HaarEnsemble#meanError}. */
    HAAR_ERROR("haar-error", LogicalPauli.I);

    private final String label;

    /** The operator on each qubit, for a Bell correlator. */
    final LogicalPauli correlator;

    Quantity(String label, LogicalPauli correlator) {
        this.label = label;
        this.correlator = correlator;
    }

    /** The name in result tables. */
    public String label() {
        return label;
    }
}
