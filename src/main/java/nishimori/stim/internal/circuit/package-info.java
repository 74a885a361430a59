/**
 * The instructions of Stim's circuit language. This package is not offered to users, and may change in any release.
 *
 * <p>Read {@code GateTable} first, which has a row for each gate. {@code CircuitLanguage} checks an instruction's
 * arguments and targets against its row.
 */
package nishimori.stim.internal.circuit;
