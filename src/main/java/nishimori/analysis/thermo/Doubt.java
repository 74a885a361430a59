package nishimori.analysis.thermo;

/** A reason not to call a point equilibrated. */
public enum Doubt {
    JAMMED(
            "forbidden outcomes block single spin flips",
            "No run length helps. Give every Pauli error a small probability, or use the decoder \"optimal\"."),
    ONE_START("one start cannot show equilibrium", "Set start = \"both\"."),
    TOO_SHORT("the run is too small to judge", "Raise sweeps to at least 32, and samples to at least 8."),
    STARTS_DIFFER("the planted and hot starts differ", "Raise thermalize, at least twofold."),
    DRIFTING("the last two time bins differ", "Raise thermalize, at least twofold."),
    ENERGY_IDENTITY("the energy at T_N is not that of the drawn errors", "Raise thermalize, at least twofold.");

    private final String reason;
    private final String advice;

    Doubt(String reason, String advice) {
        this.reason = reason;
        this.advice = advice;
    }

    /** A clause. */
    public String reason() {
        return reason;
    }

    /** What to change, in whole sentences. */
    public String advice() {
        return advice;
    }
}
