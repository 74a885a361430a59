/**
 * Figures, and the one offline page that gathers them with the answer, the warnings and the settings.
 *
 * <p>May use {@code store} and everything below it.
 */
package nishimori.report;
