/**
 * The report's sections on tempering.
 *
 * <p>May use {@code report} and the packages below it.
 */
package nishimori.report.tempering;
