/**
 * Finds what each error of a circuit flips. This package is not offered to users, and may change in any release.
 *
 * <p>One pass from the circuit's end to its start carries what an X or a Z on each qubit would flip. Each noise
 * channel on the way becomes faults, which are merged and split into edges. Read {@code BackwardPropagation} first.
 */
package nishimori.stim.internal.errors;
