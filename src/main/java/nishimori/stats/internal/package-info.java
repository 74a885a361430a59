/**
 * Formulas that several packages share, so that each is written once. Not offered to users. Read {@code PairedCounts}
 * first.
 */
package nishimori.stats.internal;
