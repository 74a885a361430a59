/**
 * The files that hold counts of failures: sinter's, those of LiDMaS+, plain tables, and our own. Not offered to users.
 *
 * <p>Each format has one class that knows its columns. Read {@code ImportedCounts} first, which turns their rows into
 * sweeps.
 */
package nishimori.campaign.decoding.internal.counts;
