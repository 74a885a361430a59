/**
 * The built-in circuits that measure a code's checks. This package is not offered to users, and may change in any
 * release.
 *
 * <p>Each is written as text in Stim's language, and then analysed like a user's circuit. Read {@code
 * SyndromeCircuit} first.
 */
package nishimori.model.internal.circuit;
