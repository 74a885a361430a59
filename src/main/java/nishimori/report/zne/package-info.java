/**
 * The figures and findings of zero-noise extrapolation.
 *
 * <p>May use {@code zne}, {@code store} and {@code report}.
 */
package nishimori.report.zne;
