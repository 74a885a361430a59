package nishimori.report;

/** The parts of a report, in the order of the page. */
public enum Part {
    /** Thresholds and the gap to optimal. These sections are also printed. */
    ANSWER,
    FIGURES,
    DIAGNOSTICS,
    SETTINGS
}
