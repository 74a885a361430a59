/**
 * Failure rates of decoders, and what follows from them: thresholds, the gap to the optimum, and rankings.
 *
 * <p>May use {@code analysis} and everything below it.
 */
package nishimori.analysis.decoding;
