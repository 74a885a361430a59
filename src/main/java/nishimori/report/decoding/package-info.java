/**
 * The report's tables and figures on decoders.
 *
 * <p>May use {@code report} and everything below it.
 */
package nishimori.report.decoding;
