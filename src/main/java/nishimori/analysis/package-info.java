/**
 * Turns counts and curves into thresholds and comparisons.
 *
 * <p>Read {@link nishimori.analysis.ThresholdAnalysis} first. May use the engines and everything below them. Writes no files and prints nothing.
 */
package nishimori.analysis;
