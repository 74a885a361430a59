/**
 * Intervals and error estimates.
 *
 * <p>May use {@code random}.
 */
package nishimori.stats;
